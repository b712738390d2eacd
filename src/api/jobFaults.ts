import type { JobFault } from './Job'

const keyOf = ({ kind, executionId, inputName, path, message }: JobFault): string =>
  JSON.stringify([kind, executionId, inputName, path ?? message])

/** Each fault once, in the order in which they became known. */
export function mergeFaults(known: readonly JobFault[], more: readonly JobFault[]): JobFault[] {
  return [...new Map([...known, ...more].map((fault) => [keyOf(fault), fault])).values()]
}
