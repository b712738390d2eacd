import { shallowReactive } from 'vue'
import type { ComfyApi } from '@/api/ComfyApi'
import { t } from '../text/i18n'

export interface RunningUpload {
  name: string
  /** From 0 to 1. */
  share: number
  cancel(): void
}

export const runningUploads = shallowReactive(new Set<RunningUpload>())

export class UploadCancelledError extends Error {}

/** Posts a form, and is listed in `runningUploads` meanwhile. Only XMLHttpRequest can say how far it is. */
export function postWithProgress(
  api: ComfyApi,
  name: string,
  route: string,
  body: FormData,
): Promise<Response> {
  const request = new XMLHttpRequest()
  const upload = shallowReactive({ name, share: 0, cancel: () => request.abort() })
  runningUploads.add(upload)
  return new Promise<Response>((resolve, reject) => {
    request.upload.onprogress = ({ loaded, total }) => (upload.share = total && loaded / total)
    request.onabort = () => reject(new UploadCancelledError(t('upload.cancelled')))
    request.onerror = () => reject(new Error(t('upload.brokenOff')))
    request.onload = () => {
      const response = new Response(request.responseText || null, { status: request.status })
      resolve(Object.defineProperty(response, 'url', { value: request.responseURL }))
    }
    request.open('POST', api.apiURL(route))
    if (api.user) request.setRequestHeader('Comfy-User', api.user)
    request.send(body)
  }).finally(() => runningUploads.delete(upload))
}
