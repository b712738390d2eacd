import { Emitter } from '@/base/Emitter'
import type { GraphChange, LGraph } from '../LGraph'
import { ExtensionBracket } from './ExtensionBracket'
import { restoreSnapshot } from './restore'
import { takeSnapshot, type Snapshot } from './snapshot'

const MAX_STEPS = 100

export interface Steps {
  past: Snapshot[]
  present: Snapshot
  future: Snapshot[]
}

/** The steps after one more edit, which has led to `now`. */
export const withStep = ({ past, present }: Omit<Steps, 'future'>, now: Snapshot): Steps => ({
  past: [...past.slice(1 - MAX_STEPS), present],
  present: now,
  future: [],
})

/**
 * Undo and redo for a workflow and its subgraphs. It finds edits by comparing, so it also sees
 * those that extensions make by writing fields directly.
 */
export class History {
  /** After a step is recorded, undone or redone, and after the history starts anew. */
  readonly changed = new Emitter()
  private past: Snapshot[] = []
  private future: Snapshot[] = []
  private present: Snapshot
  private depth = 0
  private isRestoring = false
  private pendingCommit?: ReturnType<typeof setTimeout>
  private readonly bracket: ExtensionBracket

  /** While `isDragging`, an extension's `beforeChange` holds, for however long that takes. */
  constructor(
    private readonly graph: LGraph,
    isDragging = (): boolean => false,
  ) {
    this.bracket = new ExtensionBracket(() => this.commit(), isDragging)
    this.present = takeSnapshot(graph)
    graph.changes.on((change) => this.hear(change))
  }

  get canUndo(): boolean {
    return this.past.length > 0
  }

  get canRedo(): boolean {
    return this.future.length > 0
  }

  /** In the middle of an edit or a gesture, which may yet be taken back. */
  get isInStep(): boolean {
    return this.depth > 0
  }

  /** Stands for the graph as last recorded. It is the same object for as long as nothing changes. */
  get version(): object {
    return this.present
  }

  /** The steps as they stand, for `reset` to take up again when their workflow is back. */
  get steps(): Steps {
    return { past: [...this.past], present: this.present, future: [...this.future] }
  }

  /** Takes the graph as it is for the present, with these steps round it or else none. */
  reset(steps?: Steps): void {
    const present = takeSnapshot(this.graph, steps?.present)
    this.resume({ past: [], future: [], ...steps, present })
  }

  /** As `reset`, for a graph that is known to be just as the steps left it. */
  resume({ past, present, future }: Steps): void {
    this.cancelPendingCommit()
    this.bracket.reset()
    Object.assign(this, { past, present, future })
    this.changed.emit()
  }

  /** What `version` would be after a `commit`. */
  peek(): object {
    return takeSnapshot(this.graph, this.present)
  }

  /** Records as one step whatever changed since the last. Does nothing in the middle of a gesture. */
  commit(): void {
    this.cancelPendingCommit()
    if (this.depth > 0) return
    this.bracket.reset()
    const now = takeSnapshot(this.graph, this.present)
    if (now === this.present) return
    Object.assign(this, withStep({ past: this.past, present: this.present }, now))
    this.changed.emit()
  }

  /** As `commit`, but it leaves an extension to finish what it began with `beforeChange`. */
  commitIfFinished(): void {
    if (this.bracket.isOpen) this.cancelPendingCommit()
    else this.commit()
  }

  /** Looks for edits once the current task is over. */
  commitSoon(): void {
    this.pendingCommit ??= setTimeout(() => this.commitIfFinished())
  }

  undo(): void {
    this.commit()
    if (this.depth === 0) this.travel(this.past, this.future)
  }

  redo(): void {
    this.commit()
    if (this.depth === 0) this.travel(this.future, this.past)
  }

  /** Takes back whatever has not been recorded yet. This is how a gesture is cancelled. */
  rollBack(): void {
    this.restore(takeSnapshot(this.graph, this.present), this.present)
  }

  private travel(from: Snapshot[], to: Snapshot[]): void {
    const target = from.pop()
    if (!target) return
    to.push(this.present)
    this.restore(this.present, target)
    this.changed.emit()
  }

  private restore(current: Snapshot, target: Snapshot): void {
    this.isRestoring = true
    try {
      restoreSnapshot(this.graph, current, target)
    } finally {
      // A node's own callbacks may leave it slightly off the target. That is no new step.
      this.present = takeSnapshot(this.graph, target)
      this.graph.change()
      this.isRestoring = false
    }
  }

  private hear(change: GraphChange): void {
    if (this.isRestoring) return
    if (change === 'begin' || change === 'before') {
      // What came earlier is a step of its own.
      if (change === 'begin' && this.bracket.isLeftOpen) this.commit()
      else if (this.pendingCommit !== undefined) this.commitIfFinished()
      if (change === 'begin') this.depth++
      else this.bracket.open()
      return
    }
    if (change === 'end') this.depth--
    if (change === 'after') this.bracket.close()
    if (this.depth === 0) this.commitSoon()
  }

  private cancelPendingCommit(): void {
    clearTimeout(this.pendingCommit)
    this.pendingCommit = undefined
  }
}
