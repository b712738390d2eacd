/** The node types and the workflow that are measured: rows of small text-to-image chains. */

const int = (value) => ['INT', { default: value, min: 0, max: 2 ** 32 }]
const float = (value) => ['FLOAT', { default: value, min: 0, max: 100, step: 0.1 }]
const sockets = (names) => Object.fromEntries(names.map((name) => [name.toLowerCase(), [name]]))

const TYPES = {
  Model: [{ file: [['base.safetensors', 'refiner.safetensors']] }, ['MODEL', 'CLIP', 'VAE']],
  Prompt: [{ ...sockets(['CLIP']), text: ['STRING', { multiline: true }] }, ['CONDITIONING']],
  Blank: [{ width: int(512), height: int(512), batch_size: int(1) }, ['LATENT']],
  Sample: [
    {
      ...sockets(['MODEL', 'LATENT']),
      positive: ['CONDITIONING'],
      negative: ['CONDITIONING'],
      seed: int(1),
      steps: int(20),
      cfg: float(7),
      sampler: [['euler', 'heun']],
      scheduler: [['simple', 'karras']],
      denoise: float(1),
    },
    ['LATENT'],
  ],
  Enlarge: [{ ...sockets(['LATENT']), method: [['bilinear']], by: float(1.5) }, ['LATENT']],
  Decode: [sockets(['LATENT', 'VAE']), ['IMAGE']],
  Sharpen: [{ ...sockets(['IMAGE']), radius: int(1), amount: float(0.5) }, ['IMAGE']],
  Save: [{ ...sockets(['IMAGE']), prefix: ['STRING', { default: 'weft' }] }, []],
}

/** Each node of a chain: its type, its box, and where its inputs come from, as node and output. */
const CHAIN = [
  ['Model', [30, 80, 280, 110], {}],
  ['Prompt', [360, 80, 360, 170], { clip: [0, 1] }],
  ['Prompt', [360, 300, 360, 170], { clip: [0, 1] }],
  ['Blank', [30, 500, 280, 110], {}],
  [
    'Sample',
    [770, 80, 290, 280],
    { model: [0, 0], latent: [3, 0], positive: [1, 0], negative: [2, 0] },
  ],
  ['Enlarge', [770, 520, 290, 90], { latent: [4, 0] }],
  [
    'Sample',
    [1110, 80, 290, 280],
    { model: [0, 0], latent: [5, 0], positive: [1, 0], negative: [2, 0] },
  ],
  ['Decode', [1110, 520, 200, 50], { latent: [6, 0], vae: [0, 2] }],
  ['Sharpen', [1450, 520, 290, 90], { image: [7, 0] }],
  ['Save', [1450, 80, 290, 320], { image: [8, 0] }],
]

export const SPACING = [1880, 860]
/** The first chain's first sampler, which is dragged and which runs. */
export const SAMPLER = { id: 5, title: [915, 65] }

/** The chain's types, and copies of them to make up `count`. */
export function definitions(count) {
  const types = Object.entries(TYPES)
  return Object.fromEntries(
    Array.from({ length: Math.max(count, types.length) }, (_, index) => {
      const [base, [required, output]] = types[index % types.length]
      const name = index < types.length ? base : `${base} ${index}`
      const output_node = output.length === 0
      return [name, { name, category: base, input: { required }, output, output_node }]
    }),
  )
}

export const columnsFor = (nodeCount) => Math.ceil(Math.sqrt(nodeCount / CHAIN.length))

export function workflow(nodeCount) {
  const graph = { version: 0.4, nodes: [], links: [], groups: [] }
  const columns = columnsFor(nodeCount)
  for (let chain = 0; graph.nodes.length < nodeCount; chain++) {
    const [left, top] = [(chain % columns) * SPACING[0], Math.floor(chain / columns) * SPACING[1]]
    const first = graph.nodes.length
    graph.groups.push({ id: chain + 1, title: `Chain ${chain}`, bounding: [left, top, 1770, 660] })
    for (const [type, [x, y, ...size], sources] of CHAIN.slice(0, nodeCount - first)) {
      const id = graph.nodes.length + 1
      const inputs = Object.entries(sources).map(([name, [source, slot]], index) => {
        const [link, output] = [graph.links.length + 1, graph.nodes[first + source].outputs[slot]]
        graph.links.push([link, first + source + 1, slot, id, index, output.type])
        output.links.push(link)
        return { name, type: output.type, link }
      })
      const outputs = TYPES[type][1].map((name) => ({ name, type: name, links: [] }))
      const values = type === 'Prompt' && { widgets_values: [`a harbour in fog, sketch ${id}`] }
      graph.nodes.push({ id, type, pos: [left + x, top + y], size, inputs, outputs, ...values })
    }
  }
  return graph
}
