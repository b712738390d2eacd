import type { FileRef } from '@/api/protocol'
import { useEditor } from '@/stores/editor'

/** Nothing if the picture cannot be had: the background colour shows then. */
export async function loadBackdrop(file: FileRef | undefined): Promise<ImageBitmap | undefined> {
  if (!file) return undefined
  try {
    return await createImageBitmap(await (await fetch(useEditor().api.viewURL(file))).blob())
  } catch {
    return undefined
  }
}
