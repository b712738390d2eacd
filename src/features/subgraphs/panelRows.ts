/** The lists of the subgraph panel, read afresh from the model after each edit. */
import type { LGraphNode, SubgraphNode } from '@/graph'
import { choosePreviews, chosenPreviews } from '@/graph/editing/previews'
import {
  canPromote,
  demoteWidget,
  mainPromotions,
  orderWidgets,
  promoteWidget,
  promotionOf,
} from '@/graph/editing/promoting'
import { isWidgetShown } from '@/graph/node/layout'
import { slotLabel, typeNames } from '@/graph/slots'
import type { BoundaryNode } from '@/graph/subgraph/BoundaryNode'
import { slotKey } from '@/graph/subgraph/promotions'
import { widgetLabel } from '@/graph/widgets/Widget'
import { edit } from '@/stores/editing/edit'
import { t } from '@/stores/text/i18n'
import { canPreview } from '@/workflow/editing/canPreview'
import { moved, moveSlot, removeSlot, renameSlot } from './boundary'
import { isFedOutside } from './widgetChoice'

export interface Row {
  key: string
  label: string
  detail: string
  rename?(text: string): void
  move?(by: number): void
  action: { label: string; icon: string; disabled?: boolean; run(): void }
}

export interface Section {
  title: string
  /** What to say in place of no rows. */
  hint: string
  rows: Row[]
}

const show = (name: string, run: () => void): Row['action'] => ({
  label: t('subgraphs.show', { name }),
  icon: 'pi pi-plus',
  run,
})

const hide = (name: string, run: () => void): Row['action'] => ({
  label: t('subgraphs.hide', { name }),
  icon: 'pi pi-minus',
  run,
})

function shownWidgetRows(instance: SubgraphNode): Row[] {
  const { subgraph } = instance
  const shown = mainPromotions(instance)
  return shown.map((promoted, index) => {
    const { key, input, node, widget } = promoted
    const [label, disabled] = [widgetLabel(widget), isFedOutside(subgraph, promoted)]
    return {
      key,
      label,
      detail: disabled ? t('subgraphs.fedOutside') : node.getTitle(),
      rename: input && ((text) => renameSlot(subgraph.inputNode, input, text)),
      move: (by) => edit(() => orderWidgets(instance, moved(shown, index, by))),
      action: { ...hide(label, () => edit(() => demoteWidget(instance, promoted))), disabled },
    }
  })
}

/** The graph's own order changes with every click. */
const innerNodes = ({ subgraph }: SubgraphNode): LGraphNode[] =>
  subgraph.nodes.toSorted((a, b) => a.pos[0] - b.pos[0] || a.pos[1] - b.pos[1])

function otherWidgetRows(instance: SubgraphNode): Row[] {
  return innerNodes(instance).flatMap((node) =>
    (node.widgets ?? [])
      .filter((widget) => isWidgetShown(widget) && canPromote(node, widget))
      .filter((widget) => !promotionOf(instance, node, widget))
      .map((widget) => ({
        key: `${node.id} ${widget.name}`,
        label: widgetLabel(widget),
        detail: node.getTitle(),
        action: show(widgetLabel(widget), () =>
          edit(() => promoteWidget(instance.subgraph, node, widget)),
        ),
      })),
  )
}

function previewRows(instance: SubgraphNode): Row[] {
  const candidates = innerNodes(instance).filter(canPreview)
  const shown = chosenPreviews(instance) ?? candidates
  const choose = (nodes: LGraphNode[]): void =>
    edit(() => choosePreviews(instance, nodes), instance.graph)
  return [...new Set([...shown, ...candidates])].map((node, index) => {
    const label = node.getTitle()
    const row = { key: String(node.id), label, detail: t('subgraphs.nodeId', { id: node.id }) }
    if (index >= shown.length)
      return { ...row, action: show(label, () => choose([...shown, node])) }
    return {
      ...row,
      move: (by) => choose(moved(shown, index, by)),
      action: hide(label, () => choose(shown.toSpliced(index, 1))),
    }
  })
}

function slotRows(node: BoundaryNode): Row[] {
  return node.slots.map((slot) => ({
    key: slotKey(slot),
    label: slotLabel(slot),
    detail: typeNames(slot.type).join(', '),
    rename: (text) => renameSlot(node, slot, text),
    move: (by) => moveSlot(node, slot, by),
    action: {
      label: t('subgraphs.removeNamed', { name: slotLabel(slot) }),
      icon: 'pi pi-trash',
      run: () => removeSlot(node, slot),
    },
  }))
}

export function sectionsOf(instance: SubgraphNode): Section[] {
  const { inputNode, outputNode } = instance.subgraph
  const sections: [title: string, hint: string, rows: Row[]][] = [
    [t('subgraphs.shownWidgets'), t('subgraphs.noShownWidgets'), shownWidgetRows(instance)],
    [t('subgraphs.otherWidgets'), t('subgraphs.noOtherWidgets'), otherWidgetRows(instance)],
    [t('subgraphs.previews'), t('subgraphs.noPreviews'), previewRows(instance)],
    [t('subgraphs.inputs'), t('subgraphs.noInputs'), slotRows(inputNode)],
    [t('subgraphs.outputs'), t('subgraphs.noOutputs'), slotRows(outputNode)],
  ]
  return sections.map(([title, hint, rows]) => ({ title, hint, rows }))
}
