import { defineStore } from 'pinia'
import { computed, shallowRef } from 'vue'
import { messageOf } from '@/base/messages'
import { termsOf } from '@/base/searchTerms'
import { galleryChanges, updated, type GalleryChange } from '@/stores/results/gallery/changes'
import { storageScope } from '@/stores/storage/database'
import { listResults } from '@/stores/results/gallery/database'
import type { Result } from '@/stores/results/gallery/records'

export const FILTERS = {
  all: () => true,
  saved: ({ file }) => file?.type === 'output',
  image: ({ kind }) => kind === 'image',
  video: ({ kind }) => kind === 'video',
  audio: ({ kind }) => kind === 'audio',
  model: ({ kind }) => kind === 'model',
  text: ({ kind }) => kind === 'text',
} satisfies Record<string, (result: Result) => boolean>

const newestFirst = (a: Result, b: Result): number => b.time - a.time

function withChange(results: readonly Result[], change: GalleryChange): Result[] {
  const [kept, scope] = [updated(results, change), storageScope()]
  const known = new Set(kept)
  const added = change.stored?.filter((result) => result.scope === scope && !known.has(result))
  return added?.length ? [...added, ...kept].sort(newestFirst) : kept
}

/** The results, read once the panel is first opened, and what the user is looking for. */
export const useGallery = defineStore('gallery', () => {
  const results = shallowRef<readonly Result[]>()
  const failure = shallowRef<string>()
  const query = shallowRef('')
  const filter = shallowRef<keyof typeof FILTERS>('all')
  const favouritesOnly = shallowRef(false)

  async function load(): Promise<void> {
    failure.value = undefined
    try {
      results.value = (await listResults()).sort(newestFirst)
    } catch (error) {
      failure.value = messageOf(error)
    }
  }

  const loading = load()
  galleryChanges.on(async (change) => {
    await loading
    results.value &&= withChange(results.value, change)
  })

  const found = computed(() => {
    const terms = termsOf(query.value)
    const [isWanted, takesAll] = [FILTERS[filter.value], !favouritesOnly.value]
    return (results.value ?? []).filter(
      (result) =>
        (takesAll || result.isFavourite) &&
        isWanted(result) &&
        terms.every((term) => result.keywords.includes(term)),
    )
  })

  return { results, failure, query, filter, favouritesOnly, found, load }
})
