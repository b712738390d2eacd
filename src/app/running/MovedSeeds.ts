import { takeSnapshot } from '@/graph/history/snapshot'
import type { Steps } from '@/graph/history/History'
import { lastSeedOf, rememberSeed } from '@/graph/widgets/lastSeed'
import { changesSince, readValues, revert, type ValueChange } from '@/workflow/valueChanges'
import type { WorkflowDocument } from '@/stores/documents/documents'
import type { DocumentHandle } from '@/stores/documents/handle'
import { useEditor } from '@/stores/editor'

/** Those that could not go back yet, because a later batch had moved the same seeds on. */
const overtaken = new WeakMap<WorkflowDocument, MovedSeeds[]>()

/** What fixing a batch did to the workflow's values, for the case that none of it runs. */
export class MovedSeeds {
  private changes: ValueChange[] = []
  private steps?: Steps
  private restoreLastSeeds = (): void => {}

  constructor(private readonly handle: DocumentHandle) {}

  async watch<T>(work: () => Promise<T>): Promise<T> {
    const { graph, history } = useEditor()
    const before = readValues(graph)
    const controls = [...before.keys()].filter(({ isValueControl }) => isValueControl)
    const lastSeeds = controls.map(lastSeedOf)
    this.steps = history.steps
    this.restoreLastSeeds = () => controls.forEach((each, at) => rememberSeed(each, lastSeeds[at]))
    try {
      return await work()
    } finally {
      this.changes = changesSince(graph, before)
    }
  }

  /** Leaves alone a value that the user has changed since. */
  async takeBack(): Promise<void> {
    const { handle } = this
    if (this.changes.length === 0 || !handle.isOpen) return
    const batches = [this, ...(overtaken.get(handle.document) ?? [])]
    const needs = batches.flatMap(({ changes }) => changes.map(({ node }) => node))
    await handle.edit(
      ({ rootGraph }) => {
        for (const batch of batches) batch.changes = revert(rootGraph, batch.changes)
      },
      { needs },
    )
    overtaken.set(
      handle.document,
      batches.filter(({ changes }) => changes.length),
    )
    for (const batch of batches) if (batch.changes.length === 0) batch.forget()
  }

  /** A run that never was leaves no undo step, and no mark on a saved workflow. */
  private forget(): void {
    const { graph, history } = useEditor()
    const { steps } = this
    this.restoreLastSeeds()
    if (steps && this.handle.isActive && takeSnapshot(graph, steps.present) === steps.present)
      history.resume(steps)
  }
}
