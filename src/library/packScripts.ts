/** Which nodes a server's scripts may have a hand in, and what to say where those have not run. */
import { urlDecoded } from '@/api/untrusted'
import type { NodeDefs } from '@/nodes'
import { WorkflowError } from '@/workflow'
import { packOf, type ForeignNode } from '@/workflow/foreignNodes'
import { listOf, say } from './say'

export interface ScriptLoss {
  node: ForeignNode
  /** Why its script has not run, and what to do. */
  reason: string
}

/** A pack's scripts are served under its folder's name or its name in the registry. */
const plainName = (name: string): string => name.toLowerCase().replace(/[^\p{L}\p{N}]/gu, '')

export const isSamePack = (a: string, b: string): boolean => plainName(a) === plainName(b)

/** @param scripts What the server lists at `/extensions`. */
export function withScripts(
  nodes: ForeignNode[],
  scripts: string[],
  defs: NodeDefs,
): ForeignNode[] {
  const folders = scripts
    .filter((route) => !route.startsWith('/extensions/core/'))
    .map((route) => plainName(urlDecoded(route.split('/')[2] ?? '')))
  if (!folders.length) return []
  const packs = new Set(Object.values(defs).map((def) => plainName(packOf(def) ?? '')))
  // A folder that is named after no pack may be that of any.
  if (folders.some((folder) => !packs.has(folder))) return nodes
  return nodes.filter(({ pack }) => pack === undefined || folders.includes(plainName(pack)))
}

export const labelOfNode = ({ title, id }: ForeignNode): string => say('node', { title, id })

/** Why the node seems to need its pack's script, in words for the user, if it does. */
export function scriptDoubt(node: ForeignNode): string | undefined {
  const { sign, pack = '' } = node
  const params = { node: labelOfNode(node), pack }
  return sign && say(sign === 'wiring' ? 'scriptWiring' : 'scriptValues', params)
}

export const lossesOf = (nodes: ForeignNode[], reason: string): ScriptLoss[] =>
  nodes.filter(({ needsScript }) => needsScript).map((node) => ({ node, reason }))

/** @throws WorkflowError if there are any. */
export function refuseLosses(losses: ScriptLoss[]): void {
  if (!losses.length) return
  const reasons = new Set(losses.map(({ reason }) => reason))
  const nodes = listOf(losses.map(({ node }) => labelOfNode(node)))
  throw new WorkflowError(
    [say('scriptsNeeded', { nodes }), ...reasons, say('bestEffort')].join(' '),
  )
}
