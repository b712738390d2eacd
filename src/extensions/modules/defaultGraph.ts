import { watch } from 'vue'
import type { SerializedGraph } from '@/graph'
import { useNodeDefs } from '@/stores/nodes/nodeDefs'
import { useEditor } from '@/stores/editor'

export const blankGraph: SerializedGraph = { nodes: [], links: [], groups: [], version: 0.4 }

/** The first workflow depends on the server's nodes, so this is blank until they are known. */
export const defaultGraph: SerializedGraph = structuredClone(blankGraph)

/** Building it makes nodes, which packs would notice, so that waits until it is read. */
function buildOnDemand(): void {
  let built: Record<string, unknown> | undefined
  for (const key of ['nodes', 'links', 'groups', 'last_node_id', 'last_link_id']) {
    const get = (): unknown => (built ??= useEditor().host.createDefault())[key]
    Object.defineProperty(defaultGraph, key, { get, enumerable: true, configurable: true })
  }
}

watch(
  () => useNodeDefs().state === 'ready',
  (isReady) => isReady && buildOnDemand(),
  { immediate: true, flush: 'sync' },
)
