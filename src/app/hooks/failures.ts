/** Tells the user, once, which pack has failed, what that costs and what to do. */
import { messageOf } from '@/base/messages'
import type { LGraphNode } from '@/graph'
import { labelOf, mendGraph, NodeDamage } from '@/graph/node/damage'
import { nodeDefOf } from '@/nodes'
import { useCommands } from '@/stores/commands/commands'
import { useEditor } from '@/stores/editor'
import { usePacks } from '@/stores/nodes/packs'
import { useToasts, type ToastMessage } from '@/stores/shell/toasts'
import { t } from '@/stores/text/i18n'
import type { NodeFailure } from '@/workflow/compile/omissions'
import { packIn, packInCall, packOfCallback } from './blame'

/** By the place of a failure, what the user will miss. */
const EFFECTS = [
  ['start', /\.m?js$|^(init|setup|getCustomWidgets)$|NodeDefs?$|CustomNodes$/],
  ['paint', /draw|^(arrange|render|computeSize|computeVisibleNodes|onBounding|badges)/i],
  ['save', /serialize/i],
  ['open', /configure|loadGraph|loadedGraph/i],
  ['run', /Queued$|^onExecut/],
  ['menu', /Menu/],
] as const

const effectOf = (where: string): string =>
  EFFECTS.find(([, places]) => places.test(where))?.[0] ?? 'other'

const stackOf = (error: unknown): string | undefined =>
  error instanceof Error ? [error.stack, stackOf(error.cause)].join('\n').trim() : undefined

/** The pack that has changed how the node is saved, or else the one that it comes from. */
function packOfNode(node: LGraphNode): string | undefined {
  const home = /^custom_nodes\.(.+)/.exec(nodeDefOf(node)?.python_module ?? '')?.[1]
  return packOfCallback(node.serialize) ?? packOfCallback(node.onSerialize) ?? home
}

function culpritOf(error: unknown, suspect?: string): string | undefined {
  if (!(error instanceof NodeDamage)) return packIn(stackOf(error)) ?? suspect
  // The damage was found later, so its own stack names only bystanders.
  const { cause, node } = error
  const thrower = cause instanceof Error ? packIn(cause.stack?.split('\n')[1]) : undefined
  return packInCall() ?? thrower ?? packOfNode(node)
}

function tell(pack: string | undefined, detail: string, more?: ToastMessage): void {
  useToasts().add({
    severity: 'error',
    topic: `pack ${pack}`,
    summary: pack === undefined ? t('app.someoneFailed') : t('app.packFailed', { pack }),
    detail: `${detail} ${t(pack === undefined ? 'app.findPack' : 'app.updatePack')}`,
    action: {
      label: t('app.showPacks'),
      run: () => void useCommands().execute('Weft.ShowExtensions'),
    },
    ...more,
  })
}

/** Keeps the first failure at each place for the report, and says whether this is that one. */
function record(pack: string | undefined, where: string, error: unknown): boolean {
  const packs = usePacks()
  const { errors, stacks } = pack === undefined ? packs.unattributed : packs.recordOf(pack)
  if (errors.has(where)) return false
  // The command line takes any listed error for a reason to doubt the pack's values.
  if (!(error instanceof NodeDamage && error.isHarmless)) errors.set(where, messageOf(error))
  stacks.set(where, stackOf(error) ?? messageOf(error))
  return true
}

let mending: { hasMended: boolean } | undefined

/** Junk in a node makes the editor's own code throw. One look at the graph serves a whole task. */
function isDueToDamage(): boolean {
  if (mending) return mending.hasMended
  const look = { hasMended: false }
  mending = look
  queueMicrotask(() => (mending = undefined))
  return (look.hasMended = mendGraph(useEditor().graph))
}

const told = new Set<string>()

export function reportFailure(error: unknown, where: string, suspect?: string): void {
  const isDamage = error instanceof NodeDamage
  const pack = culpritOf(error, suspect)
  if (!isDamage && isDueToDamage() && pack === undefined) return
  const isNew = record(pack, where, error)
  if (isDamage && error.isHarmless) return
  if (isNew) console.error(error)
  const effect = isDamage ? `node ${where === 'save'}` : effectOf(where)
  if (told.has(`${pack} ${effect}`)) return
  told.add(`${pack} ${effect}`)
  tell(pack, isDamage ? error.message : t(`app.effect.${effect}`))
}

/** Unlike other failures, this is told at every run: the run is not all that the user sees. */
export function reportLeftOut(failures: NodeFailure[]): void {
  const packs = failures.map(({ node, error }) => {
    const pack = packIn(stackOf(error)?.split('\n')[1]) ?? packOfNode(node)
    if (record(pack, 'serializeValue', error)) console.error(error)
    return pack
  })
  const pack = packs.find(Boolean)
  const lines = failures.map(({ node, error }) => `${labelOf(node)}: ${messageOf(error)}`)
  const cause = pack === undefined ? '' : `${t('app.leftOutBy', { pack })} `
  tell(pack, cause + t('app.leftOutHint'), { summary: t('app.leftOut'), topic: 'left out', lines })
}

/** A pack's own listeners and timers harm nothing else when they throw, but the user should know. */
export function reportUncaughtOfPacks(): void {
  const reportUncaught = (error: unknown): void => {
    if (packIn(stackOf(error))) reportFailure(error, t('app.ownCode'))
    else isDueToDamage()
  }
  addEventListener('error', ({ error }) => reportUncaught(error))
  addEventListener('unhandledrejection', ({ reason }) => reportUncaught(reason))
}
