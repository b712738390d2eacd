/** The widgets that a sweep can vary, and the values that each can take. */
import type { LGraph, LGraphNode, Widget } from '@/graph'
import { comboValues } from '@/graph/widgets/Widget'
import { pathTo, scopeOf } from '../assign'
import { findInput } from '../assign/findInput'
import { readValue } from '../assign/readValue'
import { expectedInputs } from '../check/expectedInputs'
import { runningNodes, type RunningNode } from '../check/runningNodes'
import { choiceFault, valueFaults } from '../check/values'
import { isActive, Scope } from '../compile/Scope'
import { valueIn } from '../compile/SourceFinder'
import { wholeOf, widgetOrPart, widgetsAndParts } from '../valueParts'
import { WorkflowError } from '../WorkflowError'
import { expandRange, splitList } from './lists'
import { fault } from './say'

/** An input of the prompt that gets a widget's value. */
interface Use {
  running: RunningNode
  input: string
}

export interface Target {
  /** `NODE.INPUT`, with the node's execution id. */
  key: string
  node: LGraphNode
  input: string
  widget: Widget
  uses: Use[]
}

export type ValueKind = 'number' | 'choice' | 'text'

export function kindOf({ widget: { type } }: Target): ValueKind {
  if (type === 'number' || type === 'slider') return 'number'
  return type === 'combo' || type === 'toggle' ? 'choice' : 'text'
}

export function choicesOf({ widget }: Target): string[] {
  return widget.type === 'toggle' ? ['true', 'false'] : comboValues(widget, widget.node).map(String)
}

function* fedInputs(graph: LGraph): Generator<Use & { holder?: Widget }> {
  for (const running of runningNodes(graph)) {
    for (const [input, { source }] of running.feeds) {
      yield { running, input, holder: 'holder' in source ? source.holder : undefined }
    }
  }
}

/** Every widget whose value reaches a node that runs, once for each use of its subgraph. */
export function sweepTargets(graph: LGraph): Target[] {
  const usesByHolder = new Map<Widget | undefined, Use[]>()
  for (const { holder, ...use } of fedInputs(graph)) {
    if (usesByHolder.has(holder)) usesByHolder.get(holder)!.push(use)
    else usesByHolder.set(holder, [use])
  }
  return [...new Scope(graph).inwards()].flatMap((scope) =>
    scope.graph.nodes.filter(isActive).flatMap((node) =>
      widgetsAndParts(node).flatMap((widget) => {
        const [uses, input] = [usesByHolder.get(widget), widget.name]
        const isPlain = !(wholeOf(widget) ?? widget).hidden && typeof widget.value !== 'object'
        return uses && isPlain
          ? { key: `${scope.idOf(node)}.${input}`, node, input, widget, uses }
          : []
      }),
    ),
  )
}

/** @throws WorkflowError if `NODE.INPUT` names nothing, or nothing that matters to the run. */
export function findTarget(graph: LGraph, name: string): Target {
  const { nodeId, input } = findInput(graph, name)
  const { hosts, node } = pathTo(graph, nodeId)
  const own = widgetOrPart(node, input)
  const holder = own && valueIn(scopeOf(graph, hosts), node, own).holder
  const all = [...fedInputs(graph)]
  const direct = all.filter((use) => use.running.id === nodeId && use.input === input)
  const uses = direct.length ? direct : all.filter((use) => holder && use.holder === holder)
  const widget = holder ?? uses[0]?.holder
  if (!widget || !uses.length) throw fault('noEffect')
  return { key: `${nodeId}.${input}`, node, input, widget, uses }
}

/** A file may yet be uploaded. Any other value that the server would refuse is refused here. */
function refuseBadValue({ widget, uses }: Target, text: string): void {
  const held = readValue(widget, text)
  const ofPart =
    widget.type === 'combo' && wholeOf(widget) && choiceFault(widget.name, widget, held)
  if (ofPart) throw new WorkflowError(ofPart.message)
  for (const { running, input } of uses) {
    const declared = expectedInputs(running).find(({ name }) => name === input)
    const faults = declared && valueFaults(declared, running.feeds.get(input)?.widget, held)
    const bad = faults?.find(({ kind }) => kind !== 'missing-file')
    if (bad) throw new WorkflowError(bad.message)
  }
}

function itemsOf(target: Target, list: string): string[] {
  const kind = kindOf(target)
  if (kind === 'choice' && list.trim() === '*') return choicesOf(target)
  const isInteger = target.widget.options?.precision === 0
  return splitList(list).flatMap((item) =>
    kind === 'number' ? expandRange(item, isInteger) : item,
  )
}

/**
 * The distinct values of a list in text, or of one that is split already.
 *
 * @throws WorkflowError with the reason, if the widget cannot take one of them.
 */
export function valuesFor(target: Target, list: string | readonly string[]): string[] {
  const values = [...new Set(typeof list === 'string' ? itemsOf(target, list) : list)]
  if (!values.length) throw fault('noValues')
  for (const value of values) refuseBadValue(target, value)
  return values
}
