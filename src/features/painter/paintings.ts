/** A painting as a file on the server. Each stroke makes a new one, so that undo has the old. */
import { annotatedPath } from '@/api/annotatedPath'
import { createUuid } from '@/base/uuid'
import type { Size } from '@/graph'
import { fileRefOf } from '@/stores/uploads/uploads'
import type { Layer } from '@/ui/painting/Layer'
import { decodeLayer, fetchPicture, toPng } from '@/ui/painting/layerFiles'
import { sendAll, SUBFOLDER, unsent } from './unsentPaintings'

/** Returns the value that names the painting at once, and sends the file after it. */
export function storePainting(layer: Layer): string {
  const filename = `painter-${createUuid()}.png`
  const value = annotatedPath({ filename, subfolder: SUBFOLDER, type: 'input' })
  unsent.set(value, { png: toPng(layer) })
  sendAll()
  return value
}

/** With a `size` it is stretched to that, as the server stretches it. */
export async function loadPainting(value: string, size?: Size): Promise<Layer> {
  return decodeLayer(await (unsent.get(value)?.png ?? fetchPicture(fileRefOf(value))), size)
}
