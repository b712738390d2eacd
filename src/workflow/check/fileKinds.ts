import type { Widget } from '@/graph'

const MODEL = /\.(safetensors|sft|ckpt|pt2?|pth|bin|pkl|gguf|onnx|engine|tflite|task)$/i
const MEDIA =
  /\.(a?png|jpe?g|webp|gif|avif|tiff?|bmp|exr|mp4|mov|mkv|webm|avi|mp3|wav|flac|ogg|opus|m4a|latent|pdf|txt)$/i

export const isModelFile = (value: unknown): value is string =>
  typeof value === 'string' && MODEL.test(value)

/** What kind of file a combo's value names, if any. Definitions mark only some of the uploads. */
export function fileKindOf(widget: Widget, value: unknown): 'model' | 'input' | undefined {
  if (widget.type !== 'combo' || typeof value !== 'string') return undefined
  if (widget.options?.upload || MEDIA.test(value)) return 'input'
  return MODEL.test(value) ? 'model' : undefined
}
