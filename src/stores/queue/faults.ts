import { defineStore } from 'pinia'
import type { ValidationProblem } from '@/api/validationProblems'
import type { WorkflowDocument } from '../documents/documents'
import { perDocument } from '../documents/perDocument'

export interface RunFault extends ValidationProblem {
  traceback?: string
}

export interface FaultReport {
  /**
   * `rejected`: the server ran nothing. `skipped`: it runs all but the outputs at fault.
   * `blocked`: a node was blocked with a message, and the rest ran. `failed`: a node raised an error.
   */
  outcome: 'rejected' | 'skipped' | 'blocked' | 'failed'
  faults: RunFault[]
}

/** What the server had against each workflow's latest run. `report` is that of the one in front. */
export const useRunFaults = defineStore('runFaults', () => {
  const { current: report, all } = perDocument<FaultReport>()
  const keep = (document: WorkflowDocument, kept: FaultReport): void => void all.set(document, kept)
  const reportOf = (document: WorkflowDocument): FaultReport | undefined => all.get(document)
  return { report, keep, reportOf }
})
