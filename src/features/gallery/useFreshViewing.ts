import { onScopeDispose } from 'vue'
import { galleryChanges, updated, type GalleryChange } from '@/stores/results/gallery/changes'
import { useResultViewer } from '@/stores/results/gallery/viewer'

/** Keeps the viewer's results in step with the store. One that is put back returns to its place. */
export function useFreshViewing(): void {
  const viewer = useResultViewer()
  const formerPlaces = new Map<string, number>()

  function follow(change: GalleryChange): void {
    if (!viewer.viewing) return
    const { results: before, index, baseline } = viewer.viewing
    if (change.removedIds?.includes(before[index].id)) formerPlaces.set(before[index].id, index)
    const results = updated(before, change)
    let place = updated(before.slice(0, index), change).length
    for (const result of change.stored ?? []) {
      const former = formerPlaces.get(result.id)
      if (former === undefined) continue
      formerPlaces.delete(result.id)
      results.splice((place = former), 0, result)
    }
    viewer.viewing = results.length
      ? {
          ...viewer.viewing,
          results,
          index: Math.min(place, results.length - 1),
          baseline: baseline && updated([baseline], change)[0],
        }
      : undefined
  }

  onScopeDispose(galleryChanges.on(follow))
}
