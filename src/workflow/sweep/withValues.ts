import type { LGraph } from '@/graph'
import { restoreSnapshot } from '@/graph/history/restore'
import { takeSnapshot } from '@/graph/history/snapshot'
import { assign } from '../assign'
import type { InputAddress } from '../assign/findInput'
import { changesSince, readValues, revert } from '../valueChanges'
import { WorkflowError } from '../WorkflowError'
import { fault } from './say'

export interface InputValue {
  /** `NODE.INPUT`. */
  key: string
  value: string
}

function assignAll(graph: LGraph, values: readonly InputValue[]): InputAddress[] {
  // A dynamic combo comes before the inputs that it brings, whose names are longer.
  return values
    .toSorted((a, b) => a.key.length - b.key.length)
    .map(({ key, value }) => {
      try {
        return assign(graph, key, value)
      } catch (error) {
        if (!(error instanceof WorkflowError)) throw error
        throw fault('about', { subject: key, message: error.message })
      }
    })
}

/**
 * Does some work with the values in the graph itself, where packs look for them, and then puts
 * the graph back as it was.
 * @throws WorkflowError if an input cannot take its value, or is absent with the others' values.
 */
export async function withValues<T>(
  graph: LGraph,
  values: readonly InputValue[],
  work: (assigned: InputAddress[]) => Promise<T>,
): Promise<T> {
  const [snapshot, before] = [takeSnapshot(graph), readValues(graph)]
  try {
    return await work(assignAll(graph, values))
  } finally {
    // Values go back one by one where that will do, since configuring a pack's node may remake it.
    revert(graph, changesSince(graph, before))
    const now = takeSnapshot(graph, snapshot)
    if (now !== snapshot) restoreSnapshot(graph, now, snapshot)
  }
}
