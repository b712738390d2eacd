/** Paintings on their way to the server. Each stroke makes a new file, so that undo has the old. */
import { annotatedPath } from '@/api/annotatedPath'
import type { Size } from '@/graph'
import { messageOf } from '@/base/messages'
import { createUuid } from '@/base/uuid'
import { nodeHost } from '@/nodes'
import { useEditor } from '@/stores/editor'
import { t } from '@/stores/text/i18n'
import { useToasts } from '@/stores/shell/toasts'
import { fileRefOf } from '@/stores/uploads/uploads'
import type { Layer } from '@/ui/painting/Layer'
import { decodeLayer, fetchPicture, toPng } from '@/ui/painting/layerFiles'

const SUBFOLDER = 'painter'
const TOAST_TOPIC = 'painting'

interface Unsent {
  png: Promise<Blob>
  /** Missing after a failure. */
  upload?: Promise<void>
}

/** By the value that names them. */
const unsent = new Map<string, Unsent>()

function offerRetry(error: unknown): void {
  useToasts().add({
    severity: 'error',
    summary: t('painting.notSent'),
    detail: messageOf(error),
    topic: TOAST_TOPIC,
    isLasting: true,
    action: { label: t('shell.retry'), run: sendAll },
  })
}

async function upload(value: string, painting: Unsent): Promise<void> {
  const options = { name: fileRefOf(value).filename, subfolder: SUBFOLDER, overwrite: true }
  try {
    await useEditor().api.uploadImage(await painting.png, options)
  } catch (error) {
    painting.upload = undefined
    offerRetry(error)
    throw error
  }
  unsent.delete(value)
  if (unsent.size === 0) useToasts().dismiss(TOAST_TOPIC)
}

function send(value: unknown): Promise<void> | undefined {
  const painting = unsent.get(value as string)
  return painting && (painting.upload ??= upload(value as string, painting))
}

function sendAll(): void {
  // The toast has told of a failure.
  for (const value of unsent.keys()) send(value)?.catch(() => {})
}

nodeHost.pendingUpload = send
addEventListener('beforeunload', (event) => unsent.size > 0 && event.preventDefault())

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
