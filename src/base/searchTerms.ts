export const termsOf = (query: string): string[] => query.toLowerCase().match(/\S+/g) ?? []

export function hasTerms(text: string, terms: readonly string[]): boolean {
  const lowerCase = text.toLowerCase()
  return terms.every((term) => lowerCase.includes(term))
}

/** Every word of the filter must occur, in any order and any case. */
export const matchesFilter = (text: string, filter: string): boolean =>
  hasTerms(text, termsOf(filter))
