/** What the microphone and the camera have in common. */
import type { LGraphNode, Widget } from '@/graph'
import { messageOf } from '@/base/messages'
import { t } from '@/stores/text/i18n'
import { useToasts } from '@/stores/shell/toasts'
import type { UploadTarget } from '@/stores/uploads/pendingUploads'
import { deliverUpload, uploadInput } from '@/stores/uploads/uploads'

const REASONS: Record<string, string | undefined> = {
  NotAllowedError: 'refused',
  SecurityError: 'refused',
  NotFoundError: 'absent',
  NotReadableError: 'busy',
}

/** @throws An error whose message is for the user. */
export async function openDevice(device: 'microphone' | 'camera'): Promise<MediaStream> {
  if (!isSecureContext) throw new Error(t('capture.needsSecurePage'))
  try {
    // Without a wish, a camera gives 640 × 480.
    const wanted = device === 'camera' ? { video: { width: { ideal: 1920 } } } : { audio: true }
    return await navigator.mediaDevices.getUserMedia(wanted)
  } catch (cause) {
    const reason = cause instanceof DOMException ? REASONS[cause.name] : undefined
    const message =
      reason && device === 'camera'
        ? t(`capture.camera.${reason}`)
        : reason && t(`capture.microphone.${reason}`)
    throw new Error(message ?? messageOf(cause), { cause })
  }
}

export const closeDevice = (stream: MediaStream | undefined): void =>
  stream?.getTracks().forEach((track) => track.stop())

/** Such as `webcam-2026-01-31-142359.png`, in local time. */
export function fileOfNow(data: Blob, name: string, extension: string): File {
  const now = new Date()
  const local = new Date(now.getTime() - now.getTimezoneOffset() * 60_000).toISOString()
  const moment = local.slice(0, 19).replace('T', '-').replaceAll(':', '')
  return new File([data], `${name}-${moment}.${extension}`, { type: data.type })
}

/** In the input folder, so that the workflow still has it after the server restarts. */
export function keepAsValue(target: UploadTarget, file: Promise<File>): Promise<void> {
  return deliverUpload(
    target,
    file.then((made) => uploadInput(made)),
  )
}

/** A node that feeds nothing is not run, and may stay empty. */
export function warnIfUsed(node: LGraphNode, summary: string): void {
  if (node.outputs.some(({ links }) => links?.length))
    useToasts().add({ severity: 'warn', summary, topic: `capture-${node.id}` })
}

/** Makes one device for each widget. It outlives the widget's component, and stops when its node goes. */
export function onePerWidget<Device extends { stop(): unknown }>(
  create: (node: LGraphNode, widget: Widget) => Device,
): (node: LGraphNode, widget: Widget) => Device {
  const devices = new WeakMap<Widget, Device>()
  return (node, widget) => {
    const known = devices.get(widget)
    if (known) return known
    const device = create(node, widget)
    const { onRemove } = widget
    widget.onRemove = () => {
      void device.stop()
      onRemove?.call(widget)
    }
    devices.set(widget, device)
    return device
  }
}
