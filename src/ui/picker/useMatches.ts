import { computed, ref, type ComputedRef, type Ref } from 'vue'
import { hasTerms, termsOf } from '@/base/searchTerms'

interface Matches<Item> {
  query: Ref<string>
  terms: ComputedRef<string[]>
  matches: ComputedRef<Item[]>
}

/** A picker's search. Items of just that name come first, then those whose name has the words. */
export function useMatches<Item>(
  items: () => readonly Item[],
  nameOf: (item: Item) => string,
  detailOf: (item: Item) => string = () => '',
): Matches<Item> {
  const query = ref('')
  const terms = computed(() => termsOf(query.value))

  function rankOf(item: Item): number {
    const name = nameOf(item)
    if (!hasTerms(name, terms.value)) return 2
    return name && name.toLowerCase() === terms.value.join(' ') ? 0 : 1
  }

  const matches = computed(() =>
    items()
      .filter((item) => hasTerms(`${nameOf(item)} ${detailOf(item)}`, terms.value))
      .map((item) => ({ item, rank: rankOf(item) }))
      .sort((a, b) => a.rank - b.rank)
      .map(({ item }) => item),
  )
  return { query, terms, matches }
}
