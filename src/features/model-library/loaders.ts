import type { LGraph, LGraphNode, Point, Widget } from '@/graph'
import { addressOf, nodeAt } from '@/graph/NodeAddress'
import { comboValues, setWidgetValue } from '@/graph/widgets/Widget'
import type { NodeDef } from '@/nodes'
import { declaredInputs } from '@/nodes/inputSpecs'
import { holdDocument } from '@/stores/documents/handle'
import { mayEdit } from '@/stores/editing/edit'
import { useEditor } from '@/stores/editor'
import { t } from '@/stores/text/i18n'
import { useNodeDefs } from '@/stores/nodes/nodeDefs'
import { addNode } from '@/stores/editing/placing'
import { useToasts } from '@/stores/shell/toasts'
import type { Model } from './models'

/** Many nodes list these kinds. For any other kind, the simplest node that lists the model serves. */
const USUAL_LOADERS = new Map(
  Object.entries({
    checkpoints: 'CheckpointLoaderSimple',
    controlnet: 'ControlNetLoader',
    diffusion_models: 'UNETLoader',
    loras: 'LoraLoader',
    text_encoders: 'CLIPLoader',
    vae: 'VAELoader',
  }),
)

function loaderFor({ folder, name }: Model): string | undefined {
  const inputsOf = (def: NodeDef) => declaredInputs(def.input, def.input_order)
  const listing = Object.values(useNodeDefs().byName).filter((def) =>
    inputsOf(def).some(({ spec: [type], options }) =>
      (Array.isArray(type) ? type : options.options)?.includes(name),
    ),
  )
  const usual = listing.find((def) => def.name === USUAL_LOADERS.get(folder))
  return (usual ?? listing.sort((a, b) => inputsOf(a).length - inputsOf(b).length).at(0))?.name
}

const widgetFor = (node: LGraphNode | null, { name }: Model): Widget | undefined =>
  node?.widgets?.find(
    (widget) => widget.type === 'combo' && comboValues(widget, node).includes(name),
  )

/** Gives the model to `target` if that can load it, and otherwise to a new loader at `pos`. */
export async function applyModel(
  model: Model,
  pos: Point,
  target: LGraphNode | null = null,
): Promise<void> {
  if (!mayEdit()) return
  const [handle, address] = [holdDocument(), target && addressOf(target)]
  // The file may be newer than the definitions.
  if (!loaderFor(model)) await useEditor().app.refreshComboInNodes()
  const type = loaderFor(model)
  if (!type)
    return useToasts().add({
      severity: 'warn',
      summary: t('modelLibrary.noLoader', { name: model.name }),
      life: 5000,
    })
  const give = (graph: LGraph): void => {
    const found = (address && nodeAt(graph.rootGraph, address)) ?? null
    const node = widgetFor(found, model) ? found : addNode(type, pos, graph)
    const widget = widgetFor(node, model)
    if (node && widget) setWidgetValue(node, widget, model.name)
  }
  await handle.edit(give, { needs: address ? [address] : [] })
}
