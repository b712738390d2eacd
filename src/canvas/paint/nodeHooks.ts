/** The draw callbacks that extensions put on nodes. */
import { LiteGraph, type LGraphNode } from '@/graph'
import type { LGraphCanvas } from '../LGraphCanvas'
import { paintCallback } from './foreign'
import { font } from './text'

type Hook = `onDraw${'Background' | 'Foreground' | 'TitleBar' | 'TitleBox' | 'TitleText'}`

export const hasDrawHook = (node: LGraphNode): boolean =>
  Boolean(
    node.onDrawBackground ||
    node.onDrawForeground ||
    node.onDrawTitleBar ||
    node.onDrawTitleBox ||
    node.onDrawTitleText,
  )

/** Extensions write on nodes without choosing a font or colour, and expect the node's own. */
export function useNodeText(context: CanvasRenderingContext2D): void {
  context.font = font(LiteGraph.NODE_SUBTEXT_SIZE)
  context.fillStyle = LiteGraph.NODE_TEXT_COLOR
}

export function paintHook<Name extends Hook>(
  canvas: LGraphCanvas,
  node: LGraphNode,
  name: Name,
  ...args: Parameters<NonNullable<LGraphNode[Name]>>
): void {
  const [hook, [context]] = [node[name], args]
  if (!hook) return
  useNodeText(context)
  paintCallback(canvas, context, name, () => Reflect.apply(hook, node, args), hook)
}
