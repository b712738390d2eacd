import type { LinkEnd } from '@/canvas/host'
import { LiteGraph, type LGraphNode } from '@/graph'
import { typeNames } from '@/graph/slots'
import { signatureOfNode, type Signature } from '@/nodes/signature'
import type { CatalogueEntry } from '@/stores/nodes/catalogue'
import type { Search } from './ranking'

/** What a node is being looked for. With neither, it is simply to be added. */
export interface Purpose {
  linkFrom?: LinkEnd
  replacing?: LGraphNode
}

interface Narrowing extends Pick<Search, 'filters' | 'bias' | 'unlikelyId'> {
  accepts?(entry: CatalogueEntry): boolean
}

function forLink({ node, slot, isInput }: LinkEnd): Narrowing {
  const names = typeNames(slot.type)
  const type = names.includes('*') ? '' : names.join(',')
  return {
    filters: isInput ? { output: type } : { input: type },
    // A primitive's output says that it fits anything, but it can only feed a widget.
    accepts: ({ id }) => id !== 'PrimitiveNode' || Boolean(isInput && slot.widget),
    bias: ({ id }) => (id === 'PrimitiveNode' ? 38 : 0),
    // What follows a sampler is seldom another sampler, however lately one was added.
    unlikelyId: node.type,
  }
}

function traitsOf({ inputs, outputs }: Signature | CatalogueEntry): Set<string>[] {
  return [
    new Set(inputs.map(({ name, type, widget }) => (widget ? name : type))),
    new Set(outputs.map(({ type }) => type)),
  ]
}

function likeness(a: Set<string>, b: Set<string>): number {
  const shared = [...a].filter((trait) => b.has(trait)).length
  return a.size + b.size ? shared / (a.size + b.size - shared) : 1
}

function forSwap(node: LGraphNode): Narrowing {
  const own = traitsOf(signatureOfNode(node))
  return {
    accepts: ({ id }) => id !== node.type && LiteGraph.getNodeType(id) !== undefined,
    bias: (entry) =>
      traitsOf(entry).reduce((sum, traits, side) => sum + 100 * likeness(traits, own[side]), 0),
  }
}

export function searchFor({ linkFrom, replacing }: Purpose): Narrowing {
  if (linkFrom) return forLink(linkFrom)
  return replacing ? forSwap(replacing) : {}
}
