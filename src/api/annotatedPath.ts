import type { FileRef } from './protocol'

/** A file as a loader names it, such as `portraits/ada.png [output]`. */
export function annotatedPath({ filename, subfolder, type }: FileRef): string {
  return `${subfolder ? `${subfolder}/` : ''}${filename}${type ? ` [${type}]` : ''}`
}
