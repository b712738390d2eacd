import type { NodeDefs } from '@/nodes/definition'

const MODEL_EXTENSION = /\.(?:safetensors|sft|ckpt|pt|pth|bin|gguf)$/i

/** The values that the server offers for a combo input. */
export function choicesOf(defs: NodeDefs, type: string, input: string): string[] {
  const [kind, options] = defs[type]?.input?.required?.[input] ?? []
  const values = Array.isArray(kind) ? kind : (options?.options ?? [])
  return values.filter((value) => typeof value === 'string')
}

const pathOf = (file: string): string =>
  file.replace(MODEL_EXTENSION, '').replaceAll('\\', '/').toLowerCase()
const stemOf = (file: string): string => pathOf(file).split('/').at(-1) ?? ''

/**
 * The server's file for a model that A1111 names without folder or extension. A model that is not
 * installed keeps its name, so that it is reported as missing rather than silently replaced.
 */
export function findModel(name: string, files: string[], extension = '.safetensors'): string {
  const bare = name.replace(/ \[[\da-f]{8,12}\]$/i, '').trim()
  const [path, stem] = [pathOf(bare), stemOf(bare)]
  return (
    files.find((file) => pathOf(file) === path) ??
    files.find((file) => stemOf(file) === stem) ??
    // Older releases of A1111 join the folder to the name with an underscore.
    files.find((file) => pathOf(file).replaceAll('/', '_') === path) ??
    (MODEL_EXTENSION.test(bare) ? bare : bare + extension)
  )
}
