import { pathOf } from '@/api/outputFiles'
import type { JobFault } from '@/api/RunTracker'
import { useOutcomes } from '../../queue/outcomes'
import type { Result } from './records'

/** Those of its job, less the ones about the job's other files. */
export function faultsOfResult({ jobId, file }: Result): JobFault[] {
  const own = file?.type === 'output' && pathOf(file)
  return useOutcomes()
    .faultsOf(jobId)
    .filter(({ path }) => path === undefined || path === own)
}

export const mayBeAnothers = (result: Result): boolean =>
  faultsOfResult(result).some(({ kind }) => kind === 'collided')
