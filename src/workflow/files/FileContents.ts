import type { Prompt } from '../prompt'

/** A `model` is a 3D model (GLB) or a file of tensors (`.safetensors`, `.latent`). */
export type MediaKind = 'image' | 'video' | 'audio' | 'model'

export interface FileContents {
  /** Has a list of `nodes`. Nothing else about it has been checked. */
  workflow?: Record<string, unknown>
  prompt?: Prompt
  /** Generation parameters in the text form of A1111 and Forge. */
  parameters?: string
  /** Set for every media file, whether or not anything is embedded in it. */
  media?: MediaKind
  /** What was damaged or left out, in words for the user. Absent if all is well. */
  warnings?: string[]
}
