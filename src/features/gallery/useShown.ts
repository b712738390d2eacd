import { computedAsync, useObjectUrl } from '@vueuse/core'
import { computed, reactive, shallowRef, watch } from 'vue'
import { extensionOf } from '@/api/mediaKind'
import { read, readSource } from '@/stores/results/gallery/database'
import { locate, type Whereabouts } from '@/stores/results/gallery/files'
import type { Result } from '@/stores/results/gallery/records'
import { recipeOf, type Recipe } from './recipe'

/** A result as the viewer has it. Each part is absent until it has been read. */
export interface Shown {
  result?: Result
  whereabouts?: Whereabouts
  /** The best that there is so far: the small copy comes at once, and the original replaces it. */
  pictureUrl?: string
  text?: string
  recipe?: Recipe
}

/** An object URL has this page's origin, so it must never be of a type that can hold a script. */
function harmless(original: Blob | undefined, { kind, file }: Result): Blob | undefined {
  const isBitmap = kind === 'image' && extensionOf(file?.filename ?? '') !== 'svg'
  return original && isBitmap ? original.slice(0, original.size, 'image/png') : undefined
}

export function useShown(current: () => Result | undefined): Shown {
  const result = computed(current)
  const whereabouts = shallowRef<Whereabouts>()
  const picture = shallowRef<Blob>()
  const recipe = shallowRef<Recipe>()

  async function load(wanted: Result, signal: AbortSignal): Promise<void> {
    const locating = locate(wanted, signal)
    const [small, source] = await Promise.all([
      read('pictures', wanted.id).catch(() => undefined),
      readSource(wanted).catch(() => undefined),
    ])
    if (signal.aborted) return
    picture.value = small
    recipe.value = source && recipeOf(source.prompt, wanted.nodeId)
    const found = await locating
    if (signal.aborted) return
    whereabouts.value = found
    picture.value = harmless(found.original, wanted) ?? small
  }

  watch(
    () => result.value?.id,
    (_id, _before, onCleanup) => {
      const left = new AbortController()
      onCleanup(() => left.abort())
      whereabouts.value = undefined
      if (result.value) void load(result.value, left.signal)
      else picture.value = recipe.value = undefined
    },
    { immediate: true },
  )

  const text = computedAsync(() =>
    result.value?.file ? undefined : whereabouts.value?.original?.text(),
  )
  return reactive({ result, whereabouts, pictureUrl: useObjectUrl(picture), text, recipe })
}
