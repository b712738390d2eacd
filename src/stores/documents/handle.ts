import { stringifyJson } from '@/base/exactJson'
import type { LGraph, LGraphNode } from '@/graph'
import { withStep } from '@/graph/history/History'
import { graphWithId, nodeAt, type NodeAddress } from '@/graph/NodeAddress'
import { editSaved, type NeededNodes } from '@/workflow/editing/editSaved'
import { useEditor } from '../editor'
import { useToasts } from '../shell/toasts'
import { t } from '../text/i18n'
import type { WorkflowDocument } from './documents'
import { useWorkflow } from './workflow'

export interface LateEdit {
  /** The nodes that it works on. In a waiting document, the others are placeholders. */
  needs?: NeededNodes
  /** What to tell the user besides, if the tab or the node has gone. */
  ifLost?: string
}

function stepEnded(): Promise<void> {
  return new Promise((resolve) => {
    const stop = useEditor().graph.changes.on((change) => change === 'end' && resolve(stop()))
  })
}

/**
 * Lets slow work finish in the document that it began in, whichever tab is in front by then. Hold
 * no node across a wait: take its address, and use the node that `editNode` gives you.
 */
export class DocumentHandle {
  constructor(
    readonly document: WorkflowDocument,
    /** Of the graph or subgraph that was shown. */
    private readonly graphId?: string,
  ) {}

  get isActive(): boolean {
    return useWorkflow().active === this.document
  }

  get isOpen(): boolean {
    return this.isActive || useWorkflow().documents.includes(this.document)
  }

  /** The workflow as it is now, or as it was when its tab was closed. */
  text(): string {
    return useWorkflow().textOf(this.document)
  }

  /**
   * Makes one undo step in the document, at once unless a drag or a switch to it is under way.
   * `change` gets the graph that was shown, or the root if that has gone. Resolves to its result,
   * or to nothing if the tab is closed, which the user is told. If it throws, nothing has changed.
   *
   * The lock was asked when the work began, and text that is being typed is left alone.
   */
  async edit<Result>(
    change: (graph: LGraph) => Result,
    { needs = [], ifLost }: LateEdit = {},
  ): Promise<Result | undefined> {
    for (let wait; (wait = this.obstacle());) await wait
    if (!this.isOpen) return void this.tellOfLoss(t('app.tabClosed', this.named), ifLost)
    const inGraph = (root: LGraph): Result => {
      const graph = graphWithId(root, this.graphId ?? root.id) ?? root
      return graph === root ? change(root) : graph.transact(() => change(graph))
    }
    return this.isActive ? this.editLive(inGraph) : this.editText(inGraph, needs)
  }

  /** As `edit`. Resolves to whether the node was still there; if not, the user is told. */
  async editNode(
    address: NodeAddress,
    change: (node: LGraphNode) => unknown,
    ifLost?: string,
  ): Promise<boolean> {
    const wasFound = await this.edit(
      ({ rootGraph }) => {
        const node = nodeAt(rootGraph, address)
        node?.graph?.transact(() => change(node))
        return node !== undefined
      },
      { needs: [address], ifLost },
    )
    if (wasFound === false) this.tellOfLoss(t('app.nodeGone', this.named), ifLost)
    return wasFound ?? false
  }

  private get named(): { name: string } {
    return { name: this.document.name }
  }

  /** A cancelled drag would take the edit back, and a switch has read the text already. */
  private obstacle(): Promise<unknown> | undefined {
    if (!this.isActive) return useWorkflow().arrivalOf(this.document)
    return useEditor().history.isInStep ? stepEnded() : undefined
  }

  private editLive<Result>(change: (root: LGraph) => Result): Result {
    const { graph, history } = useEditor()
    history.commit()
    const result = graph.transact(() => {
      try {
        return change(graph)
      } catch (error) {
        history.rollBack()
        throw error
      }
    })
    history.commit()
    return result
  }

  private editText<Result>(change: (root: LGraph) => Result, needs: NeededNodes): Result {
    const { document } = this
    const { result, workflow, before, after } = editSaved(document.text, needs, change)
    if (after !== before) {
      const steps = withStep(document.steps ?? { past: [], present: before }, after)
      useWorkflow().rewrite(document, stringifyJson(workflow), steps)
    }
    return result
  }

  private tellOfLoss(summary: string, detail?: string): void {
    useToasts().add({ severity: 'warn', summary, detail })
  }
}

/** Call it before the first `await`. */
export function holdDocument(document = useWorkflow().active): DocumentHandle {
  const isActive = document === useWorkflow().active
  return new DocumentHandle(document, isActive ? useEditor().canvas.graph.id : undefined)
}
