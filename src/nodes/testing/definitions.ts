import { LiteGraph } from '@/graph'
import { registerNodeDefs, registerVirtualNodes } from '@/nodes'

export const SEED = ['INT', { default: 0, min: 0, max: 2 ** 64, control_after_generate: true }]
const CONDITIONING = ['CONDITIONING']

export function define(name, required, output = [], rest = {}) {
  const { optional, ...more } = rest
  registerNodeDefs({ [name]: { name, input: { required, optional }, output, ...more } })
}

const grow = (template) => ['COMFY_AUTOGROW_V3', { template }]
const choose = (choices) => [
  'COMFY_DYNAMICCOMBO_V3',
  { options: Object.entries(choices).map(([key, required]) => ({ key, inputs: { required } })) },
]
const matched = [
  'COMFY_MATCHTYPE_V3',
  { template: { template_id: 't', allowed_types: 'IMAGE,MODEL' } },
]

/** Registers a small set of node types afresh. */
export function registerTestNodes() {
  registerVirtualNodes()
  define('Loader', { file: [['a.safetensors', 'b.safetensors']] }, ['MODEL', 'CLIP'])
  define(
    'Lora',
    { model: ['MODEL'], clip: ['CLIP'], strength: ['FLOAT', { default: 1, step: 0.01 }] },
    ['MODEL', 'CLIP'],
  )
  define(
    'Encode',
    { text: ['STRING', { multiline: true, dynamicPrompts: true }], clip: ['CLIP'] },
    CONDITIONING,
  )
  define(
    'Guide',
    { model: ['MODEL'], positive: CONDITIONING, negative: CONDITIONING },
    ['CONDITIONING', 'CONDITIONING'],
    {
      output_name: ['positive', 'negative'],
    },
  )
  define(
    'Sampler',
    {
      model: ['MODEL'],
      seed: SEED,
      steps: ['INT', { default: 20, min: 1, max: 100 }],
      sampler_name: ['COMBO', { options: ['euler', 'heun'] }],
      positive: CONDITIONING,
      negative: CONDITIONING,
    },
    ['IMAGE'],
  )
  define('Picture', { image: [['cat.png'], { image_upload: true }] }, ['IMAGE'])
  define('Count', { value: ['INT', { default: 1 }] }, ['INT'])
  define('Save', { images: ['IMAGE'], filename_prefix: ['STRING', { default: 'out' }] })
  define(
    'Batch',
    {
      images: grow({ input: { required: { image: ['IMAGE'] } }, prefix: 'image', min: 1, max: 3 }),
    },
    ['IMAGE'],
  )
  define('Switch', { on: ['BOOLEAN'], a: matched, b: matched }, ['COMFY_MATCHTYPE_V3'], {
    output_matchtypes: ['t'],
  })
  define(
    'Resize',
    {
      mode: choose({
        size: {
          width: ['INT', { default: 512 }],
          fit: choose({ crop: {}, pad: { colour: ['COLOR'] } }),
        },
        scale: { factor: ['FLOAT', { default: 2 }] },
        match: { width: ['INT', { default: 64 }], like: ['IMAGE'] },
      }),
      smooth: ['BOOLEAN', { default: true }],
    },
    ['IMAGE'],
  )
  define('CustomCombo', { choice: ['COMBO', { options: [] }] }, ['STRING', 'INT'])
}

export const widgetOf = (node, name) => node.widgets.find((widget) => widget.name === name)

export const valuesOf = (node) =>
  Object.fromEntries(node.widgets.map(({ name, value }) => [name, value]))

export function add(graph, type, values = {}) {
  const node = graph.add(
    graph.subgraphs.has(type) ? graph.createNode({ type }) : LiteGraph.createNode(type),
  )
  for (const [name, value] of Object.entries(values)) widgetOf(node, name).value = value
  return node
}
