import type { LGraph } from '@/graph'
import { isRecord } from '@/base/exactJson'
import { graphsInUse } from '@/graph/subgraph/traversal'
import { webLink } from '../webLink'
import { baseName } from './matchNames'

export interface ModelSource {
  link?: URL
  /** Under the server's `models` folder, such as `checkpoints`. */
  folder?: string
}

const keyOf = (name: string): string => baseName(name).toLowerCase()

/** Returns a look-up of where the workflow says that a model comes from, and where it goes. */
export function modelSources(root: LGraph): (name: string) => ModelSource | undefined {
  const nodes = graphsInUse(root).flatMap((graph) => graph.nodes)
  const entries = [root.header.models, ...nodes.map((node) => node.properties.models)].flat()
  const sources = new Map<string, ModelSource>()
  for (const { name, url, directory } of entries.filter(isRecord)) {
    if (typeof name !== 'string') continue
    const folder = typeof directory === 'string' && directory ? directory : undefined
    const source = { link: webLink(url), folder }
    sources.set(keyOf(name), source).set(name, source)
  }
  return (name) => sources.get(name) ?? sources.get(keyOf(name))
}
