const NAMES_SHOWN = 12

/** Each name once, and not too many of them. */
export function listOf(names: Iterable<string>): string {
  const all = [...new Set(names)]
  return (all.length > NAMES_SHOWN ? [...all.slice(0, NAMES_SHOWN), '…'] : all).join(', ')
}
