import { edit, mayEdit } from '@/stores/editing/edit'
import { useEditor } from '@/stores/editor'
import { t } from '@/stores/text/i18n'
import { connect } from './connecting'
import { farEndOf, type Row } from './rows'
import type { Outline } from './useOutline'
import { operate, titleEdit, type TextEdit } from './values'

/** Returns `false` to leave the key to the editor's commands. */
type Action = (row: Row) => unknown

export interface Replies {
  announce(text?: string): void
  edit(request: TextEdit): void
}

const PAGE = 15

const unlessLocked =
  (action: Action): Action =>
  (row) =>
    mayEdit() ? action(row) : undefined

function movingKeys({
  rows,
  active,
  expanded,
  moveTo,
  moveToSlot,
}: Outline): Record<string, Action> {
  const by = (steps: number, extendsSelection?: boolean) => () =>
    moveTo(active.value + steps, extendsSelection)
  return {
    ArrowDown: by(1),
    ArrowUp: by(-1),
    'Shift+ArrowDown': by(1, true),
    'Shift+ArrowUp': by(-1, true),
    PageDown: by(PAGE),
    PageUp: by(-PAGE),
    Home: () => moveTo(0),
    End: () => moveTo(Infinity),
    ArrowRight(row) {
      const far = farEndOf(row)
      if (far) moveToSlot(far)
      else if (rows.value[active.value + 1]?.parent === row) moveTo(active.value + 1)
      else if (!row.parent) expanded.add(row.key)
    },
    ArrowLeft({ key, parent }) {
      if (parent) moveTo(rows.value.indexOf(parent))
      else expanded.delete(key)
    },
  }
}

function editingKeys(
  { expanded, moveToSlot }: Outline,
  { announce, edit: askForText }: Replies,
): Record<string, Action> {
  const { canvas } = useEditor()
  const link = unlessLocked(({ end }) => (end ? connect(end).then(announce) : false))
  const addLinked: Action = ({ end }) => (end ? canvas.host.addNode(undefined, end) : false)

  function open(row: Row): unknown {
    const { key, node, parent, widget, end } = row
    if (!parent) {
      if (node.isSubgraphNode()) return canvas.setGraph(node.subgraph)
      return expanded.delete(key) || expanded.add(key)
    }
    if (widget && !row.link) {
      if (!mayEdit()) return
      const outcome = operate(node, widget)
      return typeof outcome === 'object' ? askForText(outcome) : announce(outcome ?? undefined)
    }
    const far = farEndOf(row)
    return end ? link(row) : far && moveToSlot(far)
  }

  function remove({ node, parent, end, link }: Row): void {
    const { graph } = canvas
    if (!parent) {
      if (!canvas.selection.has(node)) canvas.selectNode(node)
      edit(() => canvas.deleteSelected())
      if (node.graph) announce(t('outline.notDeleted'))
    } else if (link) edit(() => graph.removeLink(link.id))
    else if (!end || end.isInput || !edit(() => node.disconnectOutput(end.index))) {
      announce(t('outline.nothingToUnlink'))
    }
  }

  return {
    Enter: open,
    Space: open,
    C: link,
    'Shift+A': addLinked,
    '/': addLinked,
    F2: unlessLocked(({ node }) => askForText(titleEdit(node))),
    Delete: unlessLocked(remove),
    Backspace: unlessLocked(remove),
  }
}

/** What each key does to the active row, by the key's spelling. */
export function keysOf(outline: Outline, replies: Replies): Partial<Record<string, Action>> {
  return { ...movingKeys(outline), ...editingKeys(outline, replies) }
}
