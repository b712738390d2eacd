import type { Rect } from '@/graph'
import { containsPoint } from '@/base/geometry'
import { hexOf } from './colours'

type Picture = HTMLImageElement | HTMLCanvasElement

/** Only Chromium has it, and only on a secure origin. */
declare const EyeDropper: (new () => { open(): Promise<{ sRGBHex: string }> }) | undefined

function shownBox(picture: Picture): Rect {
  const { x, y, width, height } = picture.getBoundingClientRect()
  if (!('naturalWidth' in picture) || getComputedStyle(picture).objectFit !== 'contain')
    return [x, y, width, height]
  const scale = Math.min(width / picture.naturalWidth, height / picture.naturalHeight)
  const [shownWidth, shownHeight] = [picture.naturalWidth * scale, picture.naturalHeight * scale]
  return [x + (width - shownWidth) / 2, y + (height - shownHeight) / 2, shownWidth, shownHeight]
}

/** A picture of another origin cannot be read, and a mask over a picture is not its colour. */
const isReadable = (picture: Picture): boolean =>
  !picture.closest('[data-not-picked]') &&
  (!('src' in picture) || (picture.naturalWidth > 0 && new URL(picture.src).origin === origin))

function colourAt(x: number, y: number): string {
  const context = new OffscreenCanvas(1, 1).getContext('2d')!
  for (const picture of document.querySelectorAll<Picture>('img, canvas')) {
    const [left, top, width, height] = shownBox(picture)
    if (containsPoint([left, top, width, height], x, y) && isReadable(picture))
      context.drawImage(picture, left - x, top - y, width, height)
  }
  const [red, green, blue] = context.getImageData(0, 0, 1, 1).data
  return hexOf([red, green, blue])
}

function pickFromPictures(): Promise<string | undefined> {
  const cover = document.createElement('div')
  cover.className = 'fixed inset-0 z-[2000] cursor-crosshair outline-none'
  cover.tabIndex = -1
  document.body.appendChild(cover).focus()
  return new Promise<string | undefined>((resolve) => {
    cover.onclick = ({ clientX, clientY }) => resolve(colourAt(clientX, clientY))
    cover.onkeydown = (event) => {
      event.stopPropagation()
      resolve(undefined)
    }
  }).finally(() => cover.remove())
}

/** Some versions answer `rgb(…)` in spite of the name. A canvas spells any colour as hex. */
function asHex(colour: string): string {
  const context = new OffscreenCanvas(1, 1).getContext('2d')!
  context.fillStyle = colour.replace(/^rgba(\(\d+, \d+, \d+),.*/, 'rgb$1)')
  return context.fillStyle
}

/** A colour from the screen where the browser allows that, else from a picture in the page. */
export function pickWithEyedropper(): Promise<string | undefined> {
  if (typeof EyeDropper === 'undefined') return pickFromPictures()
  return new EyeDropper().open().then(
    ({ sRGBHex }) => asHex(sRGBHex),
    (error: Error) => (error.name === 'AbortError' ? undefined : pickFromPictures()),
  )
}
