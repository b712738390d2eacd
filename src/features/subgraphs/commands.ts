import { widgetAt } from '@/canvas/hitTest'
import type { LGraphCanvas } from '@/canvas/LGraphCanvas'
import { LGraphGroup, type GraphItem, type SubgraphNode } from '@/graph'
import { EditError } from '@/graph/editing/EditError'
import { makeUnique } from '@/graph/editing/makeUnique'
import type { Command } from '@/stores/commands/commands'
import { edit } from '@/stores/editing/edit'
import { t } from '@/stores/text/i18n'
import { useSelection } from '@/stores/editing/selection'
import { useToasts } from '@/stores/shell/toasts'
import { unpack } from '@/workflow/editing/unpack'
import { EDIT, ENTER, EXIT, MAKE_UNIQUE, PACK, TOGGLE_WIDGET, UNPACK } from './commandIds'
import { useSubgraphPanel } from './panelStore'
import { useTrail } from './trail'
import { inwardChoice, outwardChoice } from './widgetChoice'

/** Runs an edit as one step and selects what it returns, or says why it was refused. */
function replaceSelection(canvas: LGraphCanvas, change: () => GraphItem[]): void {
  try {
    edit(() => canvas.selectItems(change()))
  } catch (error) {
    if (!(error instanceof EditError)) throw error
    useToasts().add({ severity: 'warn', summary: error.message, topic: 'subgraph-edit' })
  }
}

function packSelection(canvas: LGraphCanvas): GraphItem[] {
  const [only, ...others] = canvas.selectedItems
  const { node, subgraph } = canvas.graph.convertToSubgraph(canvas.selectedItems)
  if (only instanceof LGraphGroup && only.title && !others.length) {
    subgraph.name = only.title
    subgraph.change()
  }
  return [node]
}

function toggleWidgetUnderPointer({ graph, graph_mouse: pointer }: LGraphCanvas): void {
  const node = graph.getNodeOnPos(...pointer)
  const widget = node && widgetAt(node, pointer)
  const choice = widget && (outwardChoice(node, widget) ?? inwardChoice(node, widget))
  if (choice && !choice.disabled) choice.run()
  else useToasts().add({ summary: t('subgraphs.pointAtWidget'), life: 4000 })
}

export function subgraphCommands(canvas: LGraphCanvas): Command[] {
  const [selection, trail, panel] = [useSelection(), useTrail(), useSubgraphPanel()]
  const isLinked = ({ subgraph }: SubgraphNode): boolean => subgraph.instances.size > 1
  return [
    {
      id: PACK,
      label: () => t('subgraphs.pack'),
      icon: 'pi pi-box',
      shortcuts: ['Ctrl+Shift+E'],
      enabled: () => selection.groups.length + selection.nodes.length > 0,
      function: () => replaceSelection(canvas, () => packSelection(canvas)),
    },
    {
      id: UNPACK,
      label: () => t('subgraphs.unpack'),
      icon: 'pi pi-expand',
      enabled: () => panel.selected.length > 0,
      function: () => replaceSelection(canvas, () => panel.selected.flatMap(unpack)),
    },
    {
      id: MAKE_UNIQUE,
      label: () => t('subgraphs.makeUnique'),
      enabled: () => panel.selected.some(isLinked),
      function: () =>
        replaceSelection(canvas, () =>
          panel.selected.map((node) => (isLinked(node) ? makeUnique(node) : node)),
        ),
    },
    {
      id: ENTER,
      label: () => t('subgraphs.enter'),
      icon: 'pi pi-sign-in',
      enabled: () => panel.selected.length === 1,
      function: () => trail.enter(panel.selected[0]),
    },
    {
      id: EXIT,
      label: () => t('subgraphs.exit'),
      icon: 'pi pi-arrow-left',
      shortcuts: ['Escape'],
      enabled: () => trail.nodes.length > 0 || !canvas.graph.isRootGraph,
      function: () => trail.leaveTo(trail.nodes.length - 1),
    },
    {
      id: EDIT,
      label: () => t('subgraphs.edit'),
      icon: 'pi pi-list-check',
      enabled: () => panel.subject !== undefined,
      function: () => (panel.isOpen = true),
    },
    {
      id: TOGGLE_WIDGET,
      label: () => t('subgraphs.toggleWidget'),
      edits: true,
      function: () => toggleWidgetUnderPointer(canvas),
    },
  ]
}
