import {
  LGraph,
  LiteGraph,
  type LGraphNode,
  type Point,
  type SerializedGraph,
  type Size,
} from '@/graph'
import { comboValues } from '@/graph/widgets/Widget'
import { useCommands } from '@/stores/commands'
import type { Editor } from '@/stores/editor'
import { t } from '@/stores/i18n'
import { useMainMenu } from '@/stores/menus'
import { useWorkflow } from '@/stores/workflow'

interface Step {
  type: string
  title?: string
  pos: Point
  size?: Size
  values?: Record<string, unknown>
  /** By input name, the step that feeds it from its output of the right type. */
  from?: Record<string, string>
}

type Recipe = Record<string, Step>

const textToImage = (): Recipe => ({
  model: { type: 'CheckpointLoaderSimple', pos: [0, 0], size: [340, 98] },
  positive: {
    type: 'CLIPTextEncode',
    title: t('firstWorkflow.positive'),
    pos: [410, 110],
    size: [340, 150],
    values: { text: t('firstWorkflow.prompt') },
    from: { clip: 'model' },
  },
  negative: {
    type: 'CLIPTextEncode',
    title: t('firstWorkflow.negative'),
    pos: [410, 320],
    size: [340, 100],
    values: { text: t('firstWorkflow.negativePrompt') },
    from: { clip: 'model' },
  },
  latent: { type: 'EmptyLatentImage', pos: [480, 480] },
  sampler: {
    type: 'KSampler',
    pos: [830, 0],
    from: { model: 'model', positive: 'positive', negative: 'negative', latent_image: 'latent' },
  },
  decode: { type: 'VAEDecode', pos: [1150, 330], from: { samples: 'sampler', vae: 'model' } },
  save: { type: 'SaveImage', pos: [1360, 0], size: [340, 380], from: { images: 'decode' } },
})

/** A soft glow, which needs no model. */
const glow = (source: Step): Recipe => ({
  source: { ...source, pos: [0, 0], size: [320, 360] },
  blur: {
    type: 'ImageBlur',
    pos: [400, 230],
    values: { blur_radius: 12, sigma: 1 },
    from: { image: 'source' },
  },
  blend: {
    type: 'ImageBlend',
    pos: [740, 0],
    values: { blend_factor: 0.6, blend_mode: 'screen' },
    from: { image1: 'source', image2: 'blur' },
  },
  save: { type: 'SaveImage', pos: [1080, 0], size: [400, 360], from: { images: 'blend' } },
})

const RECIPES = [
  textToImage,
  () => glow({ type: 'LoadImage', pos: [0, 0] }),
  () => glow({ type: 'EmptyImage', pos: [0, 0], values: { color: 0x5b63f0 } }),
]

/** A node that has a list with nothing in it, such as a loader with no model, cannot run. */
const canRun = (node: LGraphNode): boolean =>
  (node.widgets ?? []).every((widget) => widget.type !== 'combo' || comboValues(widget).length > 0)

function build(recipe: Recipe): SerializedGraph | undefined {
  const graph = new LGraph()
  const nodes = new Map<string, LGraphNode>()
  for (const [name, { type, title, pos, size, values = {}, from = {} }] of Object.entries(recipe)) {
    const node = LiteGraph.createNode(type, title, { pos, ...(size && { size }) })
    if (!node || !canRun(node)) return undefined
    nodes.set(name, graph.add(node))
    for (const widget of node.widgets ?? []) widget.value = values[widget.name] ?? widget.value
    for (const [input, source] of Object.entries(from)) {
      node.connectByTypeOutput(
        input,
        nodes.get(source)!,
        node.inputs[node.findInputSlot(input)]?.type,
      )
    }
  }
  const saved = graph.serialize()
  graph.clear()
  return saved
}

/** The first recipe that the connected server can run as it stands. */
function firstWorkflow(): SerializedGraph {
  for (const recipe of RECIPES) {
    const workflow = build(recipe())
    if (workflow) return workflow
  }
  return { nodes: [] }
}

export function install({ app }: Editor): void {
  useWorkflow().createDefault = firstWorkflow
  useCommands().register({
    id: 'Comfy.LoadDefaultWorkflow',
    label: () => t('firstWorkflow.open'),
    icon: 'pi pi-sparkles',
    function: () => app.loadGraphData(),
  })
  useMainMenu().add(['Workflow'], ['Comfy.LoadDefaultWorkflow'], 15)
}
