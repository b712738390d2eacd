import type { NodeDef, NodeDefs } from '@/nodes/definition'
import { specsOf, type Input } from './nodes/inputs'
import type { NodeType } from './nodes/NodeType'
import { NODE_TYPES } from './nodes/registry'

export const SAMPLE_PICTURE = 'example.png'

function describe(name: string, type: NodeType, pictures: string[]): NodeDef {
  const listed = (input: Input): Input =>
    input.namesFile ? { ...input, spec: [pictures, input.spec[1]] } : input
  const input = specsOf(
    Object.fromEntries(Object.entries(type.inputs).map(([key, value]) => [key, listed(value)])),
  )
  const { outputs } = type
  return {
    name,
    display_name: type.title,
    description: type.description,
    category: type.category,
    // Editors read this to tell a server's own nodes from those of packs.
    python_module: 'nodes',
    input,
    input_order: Object.fromEntries(
      Object.entries(input).map(([section, specs]) => [section, Object.keys(specs)]),
    ),
    is_input_list: false,
    output: outputs.map((output) => output.type),
    output_name: outputs.map((output) => output.name ?? output.type),
    output_is_list: outputs.map(() => false),
    output_matchtypes: outputs.some((output) => output.matches)
      ? outputs.map((output) => output.matches ?? null)
      : null,
    output_node: type.isOutput ?? false,
    has_intermediate_output: type.showsResult ?? false,
  }
}

/** The engine's `/object_info`, given the pictures in its input folder. This loads no codec. */
export function engineDefinitions(pictures: string[] = [SAMPLE_PICTURE]): NodeDefs {
  return Object.fromEntries(
    [...NODE_TYPES].map(([name, type]) => [name, describe(name, type, pictures)]),
  )
}
