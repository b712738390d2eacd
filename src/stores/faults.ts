import { defineStore } from 'pinia'
import { shallowRef } from 'vue'
import type { ValidationProblem } from '@/api/validationProblems'

export interface RunFault extends ValidationProblem {
  traceback?: string
}

export interface FaultReport {
  /**
   * `rejected`: the server ran nothing. `skipped`: it runs all but the outputs at fault.
   * `failed`: a node raised an error.
   */
  outcome: 'rejected' | 'skipped' | 'failed'
  faults: RunFault[]
}

/** What the server had against the open workflow's latest run. */
export const useRunFaults = defineStore('runFaults', () => {
  const report = shallowRef<FaultReport>()
  return { report }
})
