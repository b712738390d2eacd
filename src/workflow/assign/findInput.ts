/** Resolves `NODE.INPUT`. Both halves may hold dots, so each dot is tried in turn. */
import type { LGraph, LGraphNode, Widget } from '@/graph'
import { PrimitiveNode } from '@/nodes/virtual/PrimitiveNode'
import { isActive, Scope } from '../compile/Scope'
import { nodesOnPath } from '../executionIds'
import { listOf } from '../listOf'
import type { ExecutionId } from '../prompt'
import { widgetsAndParts } from '../valueParts'
import { fault, say } from './say'

export interface InputAddress {
  nodeId: ExecutionId
  input: string
}

interface Candidate {
  nodeId: ExecutionId
  node: LGraphNode
}

const nameOf = ({ node, nodeId }: Candidate): string =>
  say('node', { title: node.getTitle(), id: nodeId })

function nodesCalled(graph: LGraph, name: string): Candidate[] {
  const node = nodesOnPath(graph, name).at(-1)
  if (node) return [{ nodeId: name, node }]
  const all = [...new Scope(graph).inwards()].flatMap((scope) =>
    scope.graph.nodes.map((node) => ({ nodeId: scope.idOf(node), node })),
  )
  const titled = all.filter(({ node }) => node.getTitle() === name)
  const found = titled.length ? titled : all.filter(({ node }) => node.type === name)
  const active = found.filter(({ node }) => isActive(node))
  return active.length ? active : found
}

/** Its widgets and their parts, and the plain sockets that get their value from a Primitive node. */
function valueNames(node: LGraphNode): string[] {
  const [widgets, { inputs }] = [widgetsAndParts(node), node]
  const isFedByPrimitive = (_: unknown, index: number): boolean =>
    node.getInputNode(index) instanceof PrimitiveNode
  const isValue = ({ options, isValueControl }: Widget): boolean =>
    options?.serialize !== false || Boolean(isValueControl)
  return [...widgets.filter(isValue), ...inputs.filter(isFedByPrimitive)].map(({ name }) => name)
}

function inputCalled(node: LGraphNode, name: string): string | undefined {
  if (valueNames(node).includes(name)) return name
  const labelled = node.widgets?.find(({ label }) => label === name)?.name
  return valueNames(node).find((known) => known === labelled)
}

export function findInput(graph: LGraph, key: string): InputAddress {
  let nearMiss = fault('noSuchNode')
  for (const { index: dot } of key.matchAll(/\./g)) {
    const [name, wanted] = [key.slice(0, dot), key.slice(dot + 1)]
    const nodes = nodesCalled(graph, name)
    const matches = nodes.filter(({ node }) => inputCalled(node, wanted) !== undefined)
    if (matches.length > 1) {
      throw fault('ambiguousNode', { name, ids: listOf(matches.map(({ nodeId }) => nodeId)) })
    }
    if (matches.length) {
      const [{ node, nodeId }] = matches
      if (nodesOnPath(graph, nodeId).every(isActive)) {
        return { nodeId, input: inputCalled(node, wanted)! }
      }
      throw fault('inactiveNode', { node: nameOf(matches[0]) })
    }
    if (nodes.length) {
      const inputs = listOf(valueNames(nodes[0].node))
      nearMiss = fault(inputs ? 'noSuchInput' : 'noValues', {
        node: nameOf(nodes[0]),
        input: wanted,
        inputs,
      })
    }
  }
  throw nearMiss
}

/** The inputs that a dynamic combo brings count as part of it, and a value changes with its parts. */
export const isAmong = (addresses: readonly InputAddress[], id: string, name: string): boolean =>
  addresses.some(
    ({ nodeId, input }) =>
      nodeId === id && (`${name}.`.startsWith(`${input}.`) || input.startsWith(`${name}.`)),
  )
