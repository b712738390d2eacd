/** The address, if it is one that is safe to offer as a link. Files and servers supply these. */
export function webLink(given: unknown): URL | undefined {
  if (typeof given !== 'string' || !/^https?:\/\//i.test(given)) return undefined
  try {
    return new URL(given)
  } catch {
    return undefined
  }
}
