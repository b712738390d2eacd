import { baseHost } from './host'

/** Runs code that an extension may have supplied. If it throws, that is reported and work goes on. */
export function contained<Result>(where: string, call: () => Result): Result | undefined {
  try {
    return call()
  } catch (error) {
    baseHost.reportFailure(error, where)
    return undefined
  }
}
