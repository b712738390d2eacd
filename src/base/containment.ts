type Reporter = (error: unknown, where: string) => void

let report: Reporter | undefined

/** The editor hands in a reporter at start-up. Without one, as in Node, errors are not contained. */
export function setReporter(reporter: Reporter): void {
  report = reporter
}

/** Runs code that an extension may have supplied. If it throws, that is reported and work goes on. */
export function contained<Result>(where: string, call: () => Result): Result | undefined {
  if (!report) return call()
  try {
    return call()
  } catch (error) {
    report(error, where)
    return undefined
  }
}
