import type { FileRef } from '@/api/protocol'
import { urlDecoded } from '@/api/untrusted'

/**
 * The server's file for a texture, material or buffer that a model names. Whatever the model says,
 * it is in or below the model's own folder: of any other address, only the last part counts.
 */
export function resourceOf(model: FileRef, address: string, ignoresFolders = false): FileRef {
  const parts = urlDecoded(address)
    .split(/[/\\]/)
    .filter((part) => part !== '.')
  const filename = parts.pop() ?? ''
  const isBelow = parts.every((part) => part && !part.includes('..') && !part.includes(':'))
  const folders = isBelow && !ignoresFolders ? parts : []
  return {
    filename,
    subfolder: [model.subfolder, ...folders].filter(Boolean).join('/'),
    type: model.type,
  }
}
