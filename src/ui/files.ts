/** Time for the browser to start a download before its data is let go. */
const DOWNLOAD_GRACE_MS = 10_000

export function download(data: Blob, filename: string): void {
  const href = URL.createObjectURL(data)
  Object.assign(document.createElement('a'), { href, download: filename }).click()
  setTimeout(() => URL.revokeObjectURL(href), DOWNLOAD_GRACE_MS)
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
