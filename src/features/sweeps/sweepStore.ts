import { defineStore } from 'pinia'
import { computed, reactive, shallowRef } from 'vue'
import { useWorkflow } from '@/stores/documents/workflow'
import type { Sweep } from './database'

export const SWEEPS_TAB = 'sweeps'

/** A widget in the form, with its numbers as they were typed, or with its values one by one. */
export interface Entry {
  key: string
  list: string | string[]
}

export const useSweeps = defineStore('sweeps', () => {
  const workflow = useWorkflow()
  const entriesByDocument = reactive(new Map<string, Entry[]>())
  return {
    /** The form of the active workflow. */
    entries: computed({
      get: () => entriesByDocument.get(workflow.key) ?? [],
      set: (entries) => entriesByDocument.set(workflow.key, entries),
    }),
    /** The sweep whose grid is open. */
    shown: shallowRef<Sweep>(),
    /** Counts the changes to the list of stored sweeps. */
    revision: shallowRef(0),
  }
})
