/** A few node types, and a short way to write workflows of them. */
import { parseJson, stringifyJson } from '@/base/exactJson'

export const LARGEST_SEED = '18446744073709551615'

const type = (required, output, more = {}) => ({ input: { required }, output, ...more })
const growing = { input: { required: { image: ['IMAGE'] } }, prefix: 'image', min: 2, max: 5 }
const modes = [
  { key: 'scale', inputs: { required: { factor: ['FLOAT', { default: 1, max: 8 }] } } },
  { key: 'match', inputs: { required: { like: ['IMAGE'] } } },
]
const ofPack = { python_module: 'custom_nodes.some-pack' }

export const defs = parseJson(
  JSON.stringify({
    Model: type({ name: [['a.safetensors']] }, ['MODEL']),
    Load: type({ image: [['a.png'], { image_upload: true }] }, ['IMAGE']),
    Remote: type({ file: ['COMBO', { remote: { route: '/files' } }] }, ['IMAGE']),
    Paint: type(
      {
        seed: ['INT', { min: 0, max: 'LARGEST' }],
        strength: ['FLOAT', { default: 1, min: 0, max: 1 }],
        style: [['oil', 'ink']],
        text: ['STRING', { dynamicPrompts: true }],
        tiled: ['BOOLEAN'],
      },
      ['IMAGE'],
    ),
    Resize: type({ mode: ['COMFY_DYNAMICCOMBO_V3', { options: modes }] }, ['IMAGE']),
    Batch: type({ images: ['COMFY_AUTOGROW_V3', { template: growing }] }, ['IMAGE']),
    Invert: type({ image: ['IMAGE'] }, ['IMAGE']),
    Count: type({ count: ['INT', { forceInput: true }] }, ['IMAGE']),
    Save: type({ image: ['IMAGE'] }, [], { output_node: true }),
    PackLoras: type({ scale: ['FLOAT'] }, ['MODEL'], ofPack),
    PackBroadcast: type({}, [], ofPack),
  }).replace('"LARGEST"', LARGEST_SEED),
)

/** The values of a Paint node. */
export const paint = ({
  seed = 1,
  strength = 1,
  style = 'oil',
  text = 'cat',
  tiled = false,
} = {}) => [...[seed, 'fixed'], ...[strength, style, text, tiled]]

export const node = (id, type, widgets_values = [], more = {}) => ({
  id,
  type,
  widgets_values,
  ...more,
})

/** Each link is `[from, to, input, type]`, and leaves its node's first output. */
export function workflow(nodes, links = [], subgraphs = undefined) {
  const saved = nodes.map((given) => ({ inputs: [], outputs: [], ...given }))
  const table = links.map(([from, to, name, type = 'IMAGE'], index) => {
    const [source, target] = [from, to].map((id) => saved.find((node) => node.id === id))
    const id = index + 1
    if (source) (source.outputs[0] ??= { name: type, type, links: [] }).links.push(id)
    const slot = target.inputs.push({ name, type, link: id }) - 1
    return { id, origin_id: from, origin_slot: 0, target_id: to, target_slot: slot, type }
  })
  return {
    version: 1,
    nodes: saved,
    links: table,
    ...(subgraphs && { definitions: { subgraphs } }),
  }
}

export const subgraphId = (number) => `00000000-0000-4000-8000-${String(number).padStart(12, '0')}`

/** Links from node -10 come from the subgraph's one input, `seed`. */
export function subgraph(number, nodes, links = []) {
  const inner = workflow(nodes, links)
  const linkIds = inner.links.filter((link) => link.origin_id === -10).map(({ id }) => id)
  return {
    ...inner,
    id: subgraphId(number),
    name: `Part ${number}`,
    inputNode: { id: -10, bounding: [0, 0, 100, 50] },
    outputNode: { id: -20, bounding: [500, 0, 100, 50] },
    inputs: linkIds.length ? [{ id: subgraphId(99), name: 'seed', type: 'INT', linkIds }] : [],
    outputs: [],
  }
}

/** Puts digits that no number can hold in the place of each "SEED". */
export const withSeed = (value, digits) =>
  parseJson(stringifyJson(value).replaceAll('"SEED"', digits))
