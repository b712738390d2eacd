import { LiteGraph } from '@/graph'
import type { ComfyNodeClass } from '@/nodes'
import { isModelFile } from './fileKinds'

/** These say nothing of which folder a file is in. */
const VAGUE = /^(|name|model|file|filename|path|value)$/

const stemOf = (name: string): string => name.toLowerCase().replace(/(_?name)?[_ \d]*$/, '')

/**
 * The models that a value with no list of its own may name: those that the server offers for inputs
 * of a like name, as `lora_name` is for `lora`. Nothing if no name tells.
 */
export function modelsFor(...names: string[]): string[] | undefined {
  const stem = names.map(stemOf).find((each) => !VAGUE.test(each))
  if (!stem) return undefined
  const lists: unknown[][] = []
  for (const { nodeData } of Object.values(LiteGraph.registered_node_types) as ComfyNodeClass[]) {
    for (const inputs of [nodeData?.input?.required, nodeData?.input?.optional]) {
      for (const name in inputs) {
        if (!name.includes(stem) || !Array.isArray(inputs[name])) continue
        const [type, options] = inputs[name]
        const list = type === 'COMBO' ? options?.options : type
        if (Array.isArray(list) && (list.length === 0 || list.some(isModelFile))) lists.push(list)
      }
    }
  }
  return lists.length ? [...new Set(lists.flat().filter(isModelFile))] : undefined
}
