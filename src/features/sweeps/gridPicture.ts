/** Paints a sweep's labelled grid from the full-size pictures, where those can still be had. */
import { centreOf } from '@/base/geometry'
import { read } from '@/stores/results/gallery/database'
import { locate } from '@/stores/results/gallery/files'
import type { Result } from '@/stores/results/gallery/records'
import { t } from '@/stores/text/i18n'
import type { Axis } from '@/workflow/sweep/axes'
import { layOutSheet, SHEET_COLOURS } from '@/workflow/sweep/sheet'

const decode = async (blob?: Blob): Promise<ImageBitmap | undefined> =>
  blob && createImageBitmap(blob).catch(() => undefined)

/**
 * @param results By cell number.
 * @returns The picture, and how many of its cells had to make do with the gallery's small copy.
 */
export async function paintGrid(
  axes: readonly Axis[],
  results: readonly (Result | undefined)[],
): Promise<{ picture: Blob; smallCopies: number }> {
  const largest = (side: 0 | 1): number =>
    Math.max(...results.map((result) => result?.size?.[side] ?? 1))
  const { size, fontSize, cells, texts } = layOutSheet(axes, [largest(0), largest(1)])
  const canvas = new OffscreenCanvas(...size)
  const context = canvas.getContext('2d')!
  context.imageSmoothingQuality = 'high'
  context.fillStyle = SHEET_COLOURS.paper
  context.fillRect(0, 0, ...size)

  let smallCopies = 0
  context.fillStyle = SHEET_COLOURS.empty
  for (const [cell, result] of results.entries()) {
    const [, , width, height] = cells[cell]
    const [x, y] = centreOf(cells[cell])
    context.fillRect(...cells[cell])
    const found = result?.kind === 'image' ? await locate(result) : undefined
    if (found?.absence) smallCopies++
    const bitmap =
      (await decode(found?.original)) ??
      (await decode(result && (await read('pictures', result.id))))
    if (!bitmap) {
      texts.push({ text: t('sweeps.noPicture'), x, y })
      continue
    }
    const scale = Math.min(width / bitmap.width, height / bitmap.height)
    const [fittedWidth, fittedHeight] = [bitmap.width * scale, bitmap.height * scale]
    context.drawImage(bitmap, x - fittedWidth / 2, y - fittedHeight / 2, fittedWidth, fittedHeight)
    bitmap.close()
  }

  context.fillStyle = SHEET_COLOURS.ink
  context.font = `${fontSize}px ${getComputedStyle(document.body).fontFamily}`
  context.textAlign = 'center'
  context.textBaseline = 'middle'
  for (const { text, x, y } of texts) context.fillText(text, x, y)
  return { picture: await canvas.convertToBlob(), smallCopies }
}
