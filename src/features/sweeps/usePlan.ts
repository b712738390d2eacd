import { refDebounced } from '@vueuse/core'
import { computed, toRef, type ComputedRef } from 'vue'
import { messageOf } from '@/base/messages'
import { useEditor } from '@/stores/editor'
import { t } from '@/stores/text/i18n'
import { useWorkflow } from '@/stores/documents/workflow'
import { nodesOnPath } from '@/workflow'
import { axesOf, cellCount } from '@/workflow/sweep/axes'
import { findTarget, valuesFor, type Target } from '@/workflow/sweep/targets'
import { useSweeps, type Entry } from './sweepStore'

/** Finding a widget walks the whole graph, so it waits for a pause in the editing. */
const EDIT_PAUSE_MS = 250

/** An entry of the form as it stands against the graph. It has a `problem` or else `values`. */
export interface Reading {
  entry: Entry
  target?: Target
  values?: string[]
  problem?: string
}

export interface Plan {
  readings: Reading[]
  /** Zero until the sweep can run. */
  jobCount: number
  /** What is wrong with the entries together. */
  problem?: string
}

function attempt<T extends object>(work: () => T): Partial<T> & { problem?: string } {
  try {
    return work()
  } catch (error) {
    return { problem: messageOf(error) } as Partial<T> & { problem: string }
  }
}

export function usePlan(): ComputedRef<Plan> {
  const { graph } = useEditor()
  const sweeps = useSweeps()
  const version = refDebounced(toRef(useWorkflow(), 'version'), EDIT_PAUSE_MS)
  const found = computed(() => {
    void version.value
    return sweeps.entries.map((entry): Reading => {
      const [nodeId] = entry.key.split('.')
      if (!nodesOnPath(graph, nodeId).length) return { entry, problem: t('sweeps.missing') }
      return { entry, ...attempt(() => ({ target: findTarget(graph, entry.key) })) }
    })
  })
  return computed(() => {
    const readings = found.value.map((reading): Reading => {
      const { entry, target } = reading
      return target
        ? { ...reading, ...attempt(() => ({ values: valuesFor(target, entry.list) })) }
        : reading
    })
    const choices = readings.flatMap(({ target, values }) =>
      target && values ? { target, values } : [],
    )
    const isComplete = choices.length > 0 && choices.length === readings.length
    return {
      readings,
      jobCount: 0,
      ...(isComplete && attempt(() => ({ jobCount: cellCount(axesOf(choices)) }))),
    }
  })
}
