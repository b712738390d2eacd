import { overlaps } from '@/base/geometry'
import type { Editor } from '@/stores/editor'
import { placedPictures } from './pictureLayout'
import { updatePicturesWidget, type NodeWithPictures, type Picture } from './pictures'
import {
  dropSharpThumbnails,
  hasSharpThumbnails,
  prepareThumbnail,
  thumbnailMade,
} from './thumbnails'

const REST_MS = 120

/** Once the view rests, the pictures in it get sharp thumbnails and the others lose theirs. */
export function fitThumbnailsToView({ canvas }: Editor): void {
  const visibleNodes = (): NodeWithPictures[] => canvas.visible_nodes
  let resting: ReturnType<typeof setTimeout> | undefined

  function fit(): void {
    resting = undefined
    const inView = new Set<Picture>()
    for (const node of visibleNodes()) {
      for (const { picture, box } of placedPictures(node)) {
        const [x, y, width, height] = box
        const isInView = overlaps(canvas.ds.visible_area, [
          node.pos[0] + x,
          node.pos[1] + y,
          width,
          height,
        ])
        if (!isInView || !(picture instanceof HTMLImageElement)) continue
        inView.add(picture)
        void prepareThumbnail(picture, Math.max(width, height) * canvas.view.scale)
      }
    }
    dropSharpThumbnails((picture) => inView.has(picture))
  }

  // Nothing else puts it off: a run's progress may never stop changing.
  canvas.viewEvents.of('view').on(() => {
    clearTimeout(resting)
    resting = undefined
  })
  canvas.viewEvents.of('view', 'layout', 'content').on(() => {
    if (resting === undefined && (hasSharpThumbnails() || visibleNodes().some(({ imgs }) => imgs)))
      resting = setTimeout(fit, REST_MS)
  })

  thumbnailMade.on((picture) => {
    for (const node of canvas.graph.nodes as NodeWithPictures[])
      if (node.imgs?.some((image) => image === picture)) updatePicturesWidget(node)
  })
}
