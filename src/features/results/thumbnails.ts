/**
 * A large picture is never painted itself, and so never stays decoded. It has small thumbnails
 * from when it is first seen, and a sharp one for as long as it is shown larger than that.
 */
import { Emitter } from '@/base/Emitter'
import type { Picture } from './pictures'
import { scaleInTurn } from './scaler'

/** These are longer sides, in device pixels. */
const SMALL_SIDE = 256
/** One of these is never scaled down by more than half, which the cheap filter does well. */
const SMALL_SIDES = [SMALL_SIDE, 128, 64, 32]
const LARGEST_PAINTED_WHOLE = 512

interface Thumbnails {
  /** Extensions may give an image another address. */
  src: string
  /** One for each of `SMALL_SIDES`. */
  small?: ImageBitmap[]
  sharp?: ImageBitmap
  /** The side that `sharp` has, and the one that it should have. 0 is none. */
  side: number
  wantedSide: number
  making?: Promise<void>
  hasFailed: boolean
}

const byImage = new WeakMap<Picture, Thumbnails>()
const sharpened = new Map<Picture, Thumbnails>()

export const animations = new WeakSet<Picture>()
/** A picture can be painted better than before, or has turned out to move. */
export const thumbnailMade = new Emitter<[Picture]>()

export const hasSharpThumbnails = (): boolean => sharpened.size > 0

const longerSide = (image: HTMLImageElement): number =>
  Math.max(image.naturalWidth, image.naturalHeight)

/** What an extension has fetched from another host is not fetched again. */
const canBeScaled = ({ src }: HTMLImageElement): boolean =>
  src.startsWith(`${location.origin}/`) || src.startsWith('blob:') || src.startsWith('data:')

export function isPaintedWhole(image: HTMLImageElement): boolean {
  if (longerSide(image) <= LARGEST_PAINTED_WHOLE) return true
  return byImage.get(image)?.hasFailed ?? !canBeScaled(image)
}

/** A small picture is read only to learn this. Results say themselves whether they move. */
const mayMove = (image: HTMLImageElement): boolean =>
  canBeScaled(image) && /\.(webp|gif|apng)&/i.test(image.src) && !animations.has(image)

/** Sides go in steps, so that a small change of zoom needs no new thumbnail. */
function sharpSideFor(image: HTMLImageElement, shownSide: number): number {
  if (shownSide <= SMALL_SIDE) return 0
  return Math.min(longerSide(image), Math.ceil(Math.SQRT2 ** Math.ceil(2 * Math.log2(shownSide))))
}

function dropSharp(image: Picture, thumbnails: Thumbnails): void {
  thumbnails.sharp?.close()
  Object.assign(thumbnails, { sharp: undefined, side: 0 })
  sharpened.delete(image)
}

async function make(image: HTMLImageElement, thumbnails: Thumbnails): Promise<void> {
  let side = 0
  const reply = await scaleInTurn(() => {
    side = thumbnails.wantedSide
    if (thumbnails.small && side === thumbnails.side) return undefined
    return { url: image.src, sides: side ? [side, ...SMALL_SIDES] : SMALL_SIDES }
  })
  thumbnails.making = undefined
  if (!reply) return
  const small = reply.bitmaps
  const sharp = side ? small.shift() : undefined
  if (reply.moves) animations.add(image)
  if (small.length) {
    thumbnails.small?.forEach((bitmap) => bitmap.close())
    dropSharp(image, thumbnails)
    Object.assign(thumbnails, { small, sharp, side })
    if (sharp) sharpened.set(image, thumbnails)
  } else thumbnails.hasFailed = true
  thumbnailMade.emit(image)
}

/** Resolves once the picture can be painted sharply with a longer side of `shownSide`. */
export function prepareThumbnail(image: HTMLImageElement, shownSide: number): Promise<void> | void {
  const isWhole = isPaintedWhole(image)
  const known = byImage.get(image)
  if (isWhole && (known || !mayMove(image))) return
  const thumbnails = known ?? { src: image.src, side: 0, wantedSide: 0, hasFailed: false }
  byImage.set(image, thumbnails)
  thumbnails.wantedSide = isWhole ? 0 : sharpSideFor(image, shownSide)
  if (thumbnails.wantedSide === 0) dropSharp(image, thumbnails)
  if (thumbnails.small && thumbnails.side === thumbnails.wantedSide) return
  return (thumbnails.making ??= make(image, thumbnails))
}

/** The best that can be painted now, which is nothing until the first thumbnail has been made. */
export function thumbnailOf(picture: Picture, shownSide: number): Picture | undefined {
  if (!(picture instanceof HTMLImageElement)) return picture
  if (byImage.get(picture)?.src !== picture.src) byImage.delete(picture)
  if (!byImage.has(picture)) void prepareThumbnail(picture, shownSide)
  if (isPaintedWhole(picture)) return picture
  const { small, sharp } = byImage.get(picture)!
  const fitting = SMALL_SIDES.findLastIndex((side) => side >= shownSide)
  return fitting < 0 ? (sharp ?? small?.[0]) : small?.[fitting]
}

export function dropSharpThumbnails(isKept: (picture: Picture) => boolean): void {
  for (const [picture, thumbnails] of sharpened) {
    if (isKept(picture)) continue
    thumbnails.wantedSide = 0
    dropSharp(picture, thumbnails)
  }
}
