import { stringifyJson } from '@/base/exactJson'

/** Time for the browser to start a download before its data is let go. */
const DOWNLOAD_GRACE_MS = 10_000

/** For an address of the page's own server. */
export function downloadURL(href: string, filename: string): void {
  Object.assign(document.createElement('a'), { href, download: filename }).click()
}

export function download(data: Blob, filename: string): void {
  const href = URL.createObjectURL(data)
  downloadURL(href, filename)
  setTimeout(() => URL.revokeObjectURL(href), DOWNLOAD_GRACE_MS)
}

export function downloadJson(data: unknown, name: string): void {
  download(new Blob([stringifyJson(data, 2)], { type: 'application/json' }), `${name}.json`)
}

/** Resolves to none if the user cancels. */
export function pickFiles(accept = '', multiple = true): Promise<File[]> {
  const input = Object.assign(document.createElement('input'), { type: 'file', accept, multiple })
  return new Promise((resolve) => {
    input.addEventListener('change', () => resolve([...(input.files ?? [])]))
    input.addEventListener('cancel', () => resolve([]))
    input.click()
  })
}

/** Resolves to nothing if the user cancels. */
export async function pickFile(accept = ''): Promise<File | undefined> {
  return (await pickFiles(accept, false))[0]
}
