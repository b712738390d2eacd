/** Paintings on their way to the server. */
import { messageOf } from '@/base/messages'
import { useEditor } from '@/stores/editor'
import { useToasts } from '@/stores/shell/toasts'
import { t } from '@/stores/text/i18n'
import { fileRefOf } from '@/stores/uploads/uploads'

export const SUBFOLDER = 'painter'
const TOAST_TOPIC = 'painting'

interface Unsent {
  png: Promise<Blob>
  /** Missing after a failure. */
  upload?: Promise<void>
}

/** By the value that names them. */
export const unsent = new Map<string, Unsent>()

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

/** Resolves once the painting is on the server. Nothing for a value that names no unsent one. */
export function pendingUpload(value: unknown): Promise<void> | undefined {
  const painting = unsent.get(value as string)
  return painting && (painting.upload ??= upload(value as string, painting))
}

export function sendAll(): void {
  // The toast has told of a failure.
  for (const value of unsent.keys()) pendingUpload(value)?.catch(() => {})
}
