import type { Batch } from '@/api/outbox/Batch'
import type { CompiledPrompt } from '@/api/prompts'
import { unlessAborted } from '@/base/deferred'
import { messageOf } from '@/base/messages'
import { createUuid } from '@/base/uuid'
import type { LGraph, Widget } from '@/graph'
import { graphWithId } from '@/graph/NodeAddress'
import type { WorkflowDocument } from '@/stores/documents/documents'
import { t } from '@/stores/text/i18n'
import { uploadsUnderWay, type PendingUpload } from '@/stores/uploads/pendingUploads'
import type { InputAddress } from '@/workflow/assign/findInput'
import { heldValue } from '@/workflow/check/heldValue'

interface Awaited extends PendingUpload {
  /** Stands for the file's name, which the server has yet to choose. */
  token: string
  /** The widget's value at the press. */
  shown: unknown
  isUsed: boolean
}

function widgetOf(
  root: LGraph,
  { graphId, nodeId, widgetName }: PendingUpload,
): Widget | undefined {
  const node = graphWithId(root, graphId)?.getNodeById(nodeId)
  return node?.widgets?.find(({ name }) => name === widgetName)
}

function explain(cause: unknown): never {
  throw new Error(t('outbox.uploadFailed', { reason: messageOf(cause) }), { cause })
}

/** The uploads that are under way at a press. Its jobs are fixed at once, and get their files later. */
export class AwaitedUploads {
  private readonly all: Awaited[]

  constructor(
    private readonly graph: LGraph,
    document: WorkflowDocument,
  ) {
    this.all = uploadsUnderWay(document).map((upload) => ({
      ...upload,
      token: `upload-${createUuid()}`,
      shown: widgetOf(graph, upload)?.value,
      isUsed: false,
    }))
  }

  get hasAny(): boolean {
    return this.all.length > 0
  }

  get areUsed(): boolean {
    return this.all.some(({ isUsed }) => isUsed)
  }

  /** Compiles with a token in each widget that waits for a file, unless a sweep has set it. */
  async standIn<Compiled extends CompiledPrompt>(
    compile: () => Promise<Compiled>,
    swept: InputAddress[],
  ): Promise<Compiled> {
    const own = swept.map(({ nodeId, input }) => heldValue(this.graph, nodeId, input)?.widget)
    const swap = (from: 'shown' | 'token', to: 'shown' | 'token'): void => {
      for (const upload of this.all) {
        const widget = widgetOf(this.graph, upload)
        if (widget && !own.includes(widget) && widget.value === upload[from])
          widget.value = upload[to]
      }
    }
    swap('shown', 'token')
    try {
      const compiled = await compile()
      for (const upload of this.all)
        upload.isUsed ||= JSON.stringify(compiled.output).includes(upload.token)
      return compiled
    } finally {
      swap('token', 'shown')
    }
  }

  /** @throws If a file that the jobs need does not arrive. */
  async fillIn(batch: Batch, signal: AbortSignal): Promise<void> {
    for (const { token, value, shown, isUsed } of this.all) {
      const name = isUsed ? await unlessAborted(value.catch(explain), signal) : String(shown ?? '')
      batch.rewrite((text) => text.replaceAll(token, () => JSON.stringify(name).slice(1, -1)))
    }
  }
}
