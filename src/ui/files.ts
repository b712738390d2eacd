import { stringifyJson } from '@/graph/exactJson'

/** Time for the browser to start a download before its data is let go. */
const DOWNLOAD_GRACE_MS = 10_000

export function download(data: Blob, filename: string): void {
  const href = URL.createObjectURL(data)
  Object.assign(document.createElement('a'), { href, download: filename }).click()
  setTimeout(() => URL.revokeObjectURL(href), DOWNLOAD_GRACE_MS)
}

export function downloadJson(data: unknown, name: string): void {
  download(new Blob([stringifyJson(data, 2)], { type: 'application/json' }), `${name}.json`)
}

/** Resolves to nothing if the user cancels. */
export function pickFile(accept = ''): Promise<File | undefined> {
  const input = Object.assign(document.createElement('input'), { type: 'file', accept })
  return new Promise((resolve) => {
    input.addEventListener('change', () => resolve(input.files?.[0]))
    input.addEventListener('cancel', () => resolve(undefined))
    input.click()
  })
}
