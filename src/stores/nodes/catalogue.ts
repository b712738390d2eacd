import { defineStore } from 'pinia'
import { shallowRef } from 'vue'
import { LiteGraph, type LGraph, type LGraphNode, type NodeClass, type Point } from '@/graph'
import type { ComfyNodeClass, NodeDef } from '@/nodes'
import { signatureOfDef, signatureOfSample, type Port, type Signature } from '@/nodes/signature'
import { packText, t } from '../text/i18n'
import { useNodeDefs } from './nodeDefs'
import { addNode } from '../editing/placing'
import { useSettings } from '../settings/settings'

/** Adds an entry to a graph. Returns the node that a link can go to. */
export type Placer = (graph: LGraph, pos: Point) => LGraphNode | null | undefined

/** Something that can be added to a graph: a node type, a blueprint, a saved template. */
export interface CatalogueEntry {
  /** A node's type. Other entries take a prefix, as in `SubgraphBlueprint.name`. */
  id: string
  title: string
  /** A path, such as `image/transform`. */
  category: string
  /** Where it comes from, as the user would name that. */
  pack: string
  description?: string
  aliases?: readonly string[]
  inputs: readonly Port[]
  outputs: readonly Port[]
  isDeprecated?: boolean
  isExperimental?: boolean
  isDevOnly?: boolean
  /** It calls a paid service. */
  isPaid?: boolean
  /** Fetches whatever it takes to add it. */
  prepare(): Placer | Promise<Placer>
}

export interface CatalogueSource {
  /** Return the same objects each time, and read them from a ref so that open lists follow. */
  entries(): readonly CatalogueEntry[]
  /** Called each time that a list opens, to fetch what `entries` needs. */
  load?(): unknown
}

export function packOf(def: NodeDef | undefined, { type = '', category = '' }: NodeClass): string {
  const [root, name] = def?.python_module?.split('.') ?? []
  if (root === 'custom_nodes' && name) return name.replace(/@.*/, '')
  if (root === 'comfy_api_nodes') return t('catalogue.partners')
  const isOwn = root || ['PrimitiveNode', 'Reroute', 'Note', 'MarkdownNote'].includes(type)
  // A pack's virtual node names no module, but is nearly always filed under the pack's name.
  return isOwn ? t('catalogue.core') : category.split('/')[0] || t('catalogue.otherPacks')
}

const titleOf = (type: string, nodeClass: NodeClass): string =>
  packText('nodeDefs', type, 'display_name') ?? String(nodeClass.title || type)

function describe(type: string, nodeClass: NodeClass): CatalogueEntry {
  const def = (nodeClass as Partial<ComfyNodeClass>).nodeData
  const category = String(nodeClass.category ?? '')
  let known: Signature | undefined
  const signature = (): Signature => (known ??= def ? signatureOfDef(def) : signatureOfSample(type))
  return {
    id: type,
    title: titleOf(type, nodeClass),
    category,
    pack: packOf(def, nodeClass),
    description: packText('nodeDefs', type, 'description') ?? def?.description,
    aliases: Array.isArray(def?.search_aliases) ? def.search_aliases : [],
    get inputs() {
      return signature().inputs
    },
    get outputs() {
      return signature().outputs
    },
    isDeprecated: Boolean(def?.deprecated),
    isExperimental: Boolean(def?.experimental) || category.startsWith('_for_testing'),
    isDevOnly: def?.dev_only,
    isPaid: def?.api_node,
    prepare: () => (graph, pos) => addNode(type, pos, graph),
  }
}

/** All that can be added to a graph. Nothing is worked out until a list asks for it. */
export const useCatalogue = defineStore('catalogue', () => {
  const nodeDefs = useNodeDefs()
  const settings = useSettings()
  const sources = shallowRef<CatalogueSource[]>([])
  const described = new WeakMap<NodeClass, CatalogueEntry>()

  /** Read afresh each time: packs register types whenever they like, and tell nobody. */
  function nodeTypes(): CatalogueEntry[] {
    if (nodeDefs.state !== 'ready' || !nodeDefs.byName) return []
    return Object.entries(LiteGraph.registered_node_types).flatMap(([type, nodeClass]) => {
      if (nodeClass.skip_list) return []
      const known = described.get(nodeClass)
      if (known?.id !== type || known.title !== titleOf(type, nodeClass))
        described.set(nodeClass, describe(type, nodeClass))
      return described.get(nodeClass)!
    })
  }

  function contribute(source: CatalogueSource): void {
    sources.value = [...sources.value, source]
  }

  function all(): CatalogueEntry[] {
    return [...nodeTypes(), ...sources.value.flatMap((source) => source.entries())]
  }

  /** What the user's settings let lists show. Inside a `computed`, it follows its sources. */
  function entries(): CatalogueEntry[] {
    const [deprecated, experimental, devOnly] = [
      settings.get('Comfy.Node.ShowDeprecated'),
      settings.get('Comfy.Node.ShowExperimental') ?? true,
      settings.get('Comfy.DevMode'),
    ]
    return all().filter(
      (entry) =>
        (deprecated || !entry.isDeprecated) &&
        (experimental || !entry.isExperimental) &&
        (devOnly || !entry.isDevOnly),
    )
  }

  /** For a list that is opening. A source that fails leaves the others to show. */
  async function load(): Promise<void> {
    await Promise.allSettled(sources.value.map(async (source) => source.load?.()))
  }

  return { contribute, all, entries, load }
})
