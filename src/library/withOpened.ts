/** Decides where a workflow is opened: in this process, or in the editor if it needs packs' scripts. */
import { clientOf } from '@/server/backendAddress'
import type { FileContents } from '@/workflow/files'
import type { ForeignNode } from '@/workflow/foreignNodes'
import { EditorWorkflow } from './browser/EditorWorkflow'
import { withEditor } from './browser/sharing'
import { serverOf } from './definitions'
import { withNodeTypes } from './nodeTypes'
import { unknownNodesOf, type Opened } from './Opened'
import { OpenWorkflow } from './OpenWorkflow'
import { lossesOf, withScripts } from './packScripts'
import { listOf, say } from './say'
import type { BrowserOptions, Definitions } from './types'

interface Opening {
  contents: FileContents
  definitions: Definitions
  /** The workflow itself is wanted, even where its embedded prompt would be compiled. */
  keepsWorkflow?: boolean
}

async function listScripts(server: URL, options: BrowserOptions): Promise<string[] | undefined> {
  const scripts = await clientOf(server, options)
    .getExtensions()
    .catch(() => undefined)
  options.signal?.throwIfAborted()
  return Array.isArray(scripts) ? scripts.map(String) : undefined
}

/** `work` must look at the `losses` of what it is lent. */
export function withOpened<T>(
  { contents, definitions, keepsWorkflow }: Opening,
  options: BrowserOptions,
  work: (opened: Opened) => Promise<T>,
): Promise<T> {
  return withNodeTypes(definitions, async () => {
    const plain = await OpenWorkflow.open(contents)

    // A node that has run on a server is no script's own, whatever it looks like.
    const mayBeLost = ({ id, pack }: ForeignNode): boolean =>
      Boolean(pack || !contents.prompt?.[id])

    async function withoutScripts(scripted: ForeignNode[] = [], reason = ''): Promise<T> {
      const compilable = keepsWorkflow && plain.givenPrompt ? plain : await plain.toCompile()
      if (compilable === plain) plain.losses = lossesOf(scripted.filter(mayBeLost), reason)
      return work(keepsWorkflow ? plain : compilable)
    }

    if (!contents.workflow || !plain.foreignNodes.length || options.browser === false)
      return withoutScripts()
    const server = serverOf(definitions)
    if (!server) return withoutScripts(plain.foreignNodes, say('scriptsNeedServer'))
    const scripts = await listScripts(server, options)
    if (!scripts) return withoutScripts(plain.foreignNodes, say('scriptsUnlisted'))
    const scripted = withScripts(plain.foreignNodes, scripts, definitions.nodes)
    if (!scripted.length) return withoutScripts(unknownNodesOf(plain), say('noSuchScript'))

    return withEditor(
      server,
      options,
      async (editor) => {
        const opened = await EditorWorkflow.open(editor, contents, scripted, options)
        const isWanting =
          opened.losses.length ||
          unknownNodesOf(opened).some(({ id, lacksNames }) => lacksNames || !contents.prompt?.[id])
        const takesEmbedded = isWanting && contents.prompt && !keepsWorkflow
        return takesEmbedded ? withoutScripts(scripted, opened.losses[0]?.reason) : work(opened)
      },
      (hindrance) => {
        const types = listOf(scripted.map(({ type }) => type))
        plain.notes.push(`${say('scriptsNotRun', { types })} ${hindrance}`)
        return withoutScripts(scripted, hindrance)
      },
    )
  })
}
