import type { LinkEnd } from '@/canvas/host'
import { requestFor } from '@/canvas/slotNodes'
import type { LGraphNode } from '@/graph'
import { slotLabel } from '@/graph/slots'
import { BoundaryNode } from '@/graph/subgraph/BoundaryNode'
import type { GraphPointerEvent } from '@/graph/view'
import type { CatalogueEntry } from '@/stores/nodes/catalogue'
import { useCommands } from '@/stores/commands/commands'
import { useContextMenus } from '@/stores/commands/contextMenus'
import { useEditor } from '@/stores/editor'
import { t } from '@/stores/text/i18n'
import { commandItem, useMainMenu } from '@/stores/commands/menus'
import { mayEdit } from '@/stores/editing/edit'
import { useNodeDefs } from '@/stores/nodes/nodeDefs'
import { useSelection } from '@/stores/editing/selection'
import { useSettings } from '@/stores/settings/settings'
import { usePickers } from '@/ui/picker/pickers'
import { addEntry } from './adding'
import type { Purpose } from './purposes'
import { defineSettings } from './settings'
import type * as Suggestions from './suggestions'

function choose(
  title: string,
  purpose: Purpose,
  at?: GraphPointerEvent,
): Promise<CatalogueEntry | undefined> {
  return usePickers().open(title, () => import('./NodeSearch.vue'), { purpose, at })
}

async function searchAndAdd(event?: GraphPointerEvent, end?: LinkEnd): Promise<void> {
  if (!mayEdit()) return
  const title = end ? t('nodeSearch.addLinked', { slot: slotLabel(end.slot) }) : t('nodeSearch.add')
  const entry = await choose(title, { linkFrom: end }, event)
  if (entry) await addEntry(entry, event && [event.canvasX, event.canvasY], end)
}

let suggestions: typeof Suggestions | undefined

async function loadSuggestions(): Promise<typeof Suggestions> {
  return (suggestions ??= await import('./suggestions'))
}

/** Once its code has loaded, the menu opens before this returns: extensions count on that. */
export async function suggestNodes(event: GraphPointerEvent, end: LinkEnd): Promise<void> {
  const { showSuggestions } = suggestions ?? (await loadSuggestions())
  showSuggestions(event, end, () => void searchAndAdd(event, end))
}

async function followReleasedLink(event: GraphPointerEvent, end: LinkEnd): Promise<void> {
  const setting = event.shiftKey ? 'Comfy.LinkRelease.ActionShift' : 'Comfy.LinkRelease.Action'
  const action = useSettings().get(setting)
  if (action === 'context menu') {
    await loadSuggestions()
    useEditor().canvas.showConnectionMenu({ ...requestFor(end), e: event })
  } else if (action !== 'no action') await searchAndAdd(event, end)
}

async function searchAndSwap(nodes: LGraphNode[]): Promise<void> {
  const title = t('nodeSearch.swapTitle', { node: nodes[0].getTitle(), count: nodes.length })
  const [entry, { swapAll }] = await Promise.all([
    choose(title, { replacing: nodes[0] }),
    import('./swapping'),
  ])
  if (entry) swapAll(nodes, entry)
}

function installSwap(): void {
  const selection = useSelection()
  const id = 'Weft.Node.Swap'
  const enabled = (): boolean =>
    selection.nodes.length > 0 &&
    selection.nodes.every(
      (node, _, [first]) => node.type === first.type && !(node instanceof BoundaryNode),
    )
  useCommands().register({
    id,
    label: () => t('nodeSearch.swapCommand'),
    icon: 'pi pi-arrow-right-arrow-left',
    shortcuts: ['Shift+S'],
    enabled,
    function: () => searchAndSwap(selection.nodes),
  })
  useMainMenu().add(['Nodes'], [id], 5)
  useContextMenus().add(({ kind }) => kind === 'node' && enabled() && [commandItem(id)], 45)
}

export function addNode(event?: GraphPointerEvent, end?: LinkEnd): void {
  void (event && end ? followReleasedLink(event, end) : searchAndAdd(event, end))
}

export function install(): void {
  defineSettings()

  useCommands().register({
    id: 'Workspace.SearchBox.Toggle',
    label: () => t('nodeSearch.addCommand'),
    icon: 'pi pi-plus',
    shortcuts: ['Shift+A', '/'],
    enabled: () => useNodeDefs().state === 'ready',
    function: () => void searchAndAdd(),
  })
  useMainMenu().add(['Nodes'], ['Workspace.SearchBox.Toggle'], 5)
  installSwap()
}
