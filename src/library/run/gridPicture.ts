/** Paints a sweep's labelled grid from the pictures that were saved. */
import type { default as sharp, OverlayOptions } from 'sharp'
import { mediaKindOf } from '@/api/mediaKind'
import { centreOf, type Rect } from '@/base/geometry'
import { messageOf } from '@/base/messages'
import type { Axis } from '@/workflow/sweep/axes'
import { layOutSheet, SHEET_COLOURS, type SheetText } from '@/workflow/sweep/sheet'
import { say } from '../say'
import type { JobResult, SweepCell } from './types'
import { saveWhole } from './wholeFiles'

type Sharp = typeof sharp

/** Text is cropped to its ink. An unseen bar on either side keeps every line on its baseline. */
const STRUT = '<span alpha="1">|</span>'

const escapeMarkup = (text: string): string =>
  text.replace(/[<>&]/g, (sign) => `&#${sign.charCodeAt(0)};`)

async function textLayer(
  sharp: Sharp,
  { text, x, y }: SheetText,
  fontSize: number,
): Promise<OverlayOptions> {
  const markup = `<span color="${SHEET_COLOURS.ink}">${STRUT}${escapeMarkup(text)}${STRUT}</span>`
  const { data, info } = await sharp({
    text: { text: markup, font: `sans ${fontSize}`, rgba: true },
  })
    .png()
    .toBuffer({ resolveWithObject: true })
  return { input: data, left: Math.round(x - info.width / 2), top: Math.round(y - info.height / 2) }
}

async function cellLayer(
  sharp: Sharp,
  [left, top, width, height]: Rect,
  path?: string,
): Promise<OverlayOptions> {
  const background = SHEET_COLOURS.empty
  if (!path) return { input: { create: { width, height, channels: 3, background } }, left, top }
  const fitted = sharp(path).resize(width, height, { fit: 'contain', background })
  return { input: await fitted.png({ compressionLevel: 1 }).toBuffer(), left, top }
}

/** @param paths By cell number. */
async function paintGrid(axes: Axis[], paths: (string | undefined)[]): Promise<Buffer> {
  // Loaded on demand, so that a plain run does not need the native image library.
  const { default: sharp } = await import('sharp')
  const sizes = await Promise.all(paths.flatMap((path) => (path ? sharp(path).metadata() : [])))
  const { size, fontSize, cells, texts } = layOutSheet(axes, [
    Math.max(...sizes.map(({ width }) => width)),
    Math.max(...sizes.map(({ height }) => height)),
  ])
  const layers: OverlayOptions[] = []
  for (const [cell, path] of paths.entries()) {
    layers.push(await cellLayer(sharp, cells[cell], path))
    const [x, y] = centreOf(cells[cell])
    if (!path) texts.push({ text: say('noPicture'), x, y })
  }
  for (const text of texts) layers.push(await textLayer(sharp, text, fontSize))
  const [width, height] = size
  const paper = sharp({ create: { width, height, channels: 3, background: SHEET_COLOURS.paper } })
  return paper.composite(layers).png().toBuffer()
}

/** A grid for each node that gave pictures, with the first picture of each job. */
export async function saveGrids(
  axes: Axis[],
  cells: SweepCell[],
  out: string,
): Promise<{ grids: JobResult['files']; failures: string[] }> {
  const pictures = cells.map(({ files = [] }) =>
    files.filter(({ path }) => mediaKindOf({ filename: path }) === 'image'),
  )
  const grids: JobResult['files'] = []
  const failures: string[] = []
  for (const nodeId of new Set(pictures.flat().map((file) => file.nodeId))) {
    try {
      const paths = pictures.map((own) => own.find((file) => file.nodeId === nodeId)?.path)
      const picture = await paintGrid(axes, paths)
      grids.push({ nodeId, path: await saveWhole(out, 'sweep_00001_.png', picture) })
    } catch (error) {
      failures.push(say('gridFailed', { cause: messageOf(error) }))
    }
  }
  return { grids, failures }
}
