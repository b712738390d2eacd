import { $el } from './element'

export interface ImageGrid {
  cellWidth: number
  cellHeight: number
  cols: number
  rows: number
  /** Added to each cell's width, it centres the pictures. */
  shiftX: number
}

/** The grid in which pictures like the first are largest. */
export function calculateImageGrid(
  images: HTMLImageElement[],
  width: number,
  height: number,
): ImageGrid {
  const { naturalWidth, naturalHeight } = images[0]
  const grids = images.map((_, index): ImageGrid => {
    const [cols, rows] = [index + 1, Math.ceil(images.length / (index + 1))]
    const scale = Math.min(width / cols / naturalWidth, height / rows / naturalHeight, 1)
    const [cellWidth, cellHeight] = [naturalWidth * scale, naturalHeight * scale]
    return { cellWidth, cellHeight, cols, rows, shiftX: (width - cols * cellWidth) / 2 }
  })
  return grids.reduce((best, grid) => (grid.cellWidth > best.cellWidth ? grid : best))
}

/** An element for a DOM widget that shows pictures. */
export function createImageHost(): {
  el: HTMLElement
  updateImages(images: HTMLImageElement[]): void
  getHeight(): number
} {
  const el = $el('div.comfy-img-preview')
  return {
    el,
    updateImages(images) {
      el.style.setProperty('--columns', String(Math.ceil(Math.sqrt(images.length))))
      el.replaceChildren(...images)
    },
    getHeight: () => el.clientHeight,
  }
}
