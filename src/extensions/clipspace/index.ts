import { escapeHtml, type MenuItem } from '@/canvas/menu/ContextMenu'
import { useCommands } from '@/stores/commands/commands'
import { nodeOfMenu, useContextMenus } from '@/stores/commands/contextMenus'
import { t } from '@/stores/text/i18n'
import { useMainMenu } from '@/stores/commands/menus'
import { app } from '../editor'
import { addFields } from '../litegraph/addMembers'
import { shared, type PictureNode } from './clipspace'
import { ClipspaceDialog } from './ClipspaceDialog'

function itemsFor(node: PictureNode): MenuItem[] {
  const takesPictures = node.imgs?.length || node.widgets?.some(({ name }) => name === 'image')
  if (!takesPictures) return []
  const copy = {
    content: escapeHtml(t('legacy.clipspace.copy')),
    callback: () => shared.copyToClipspace(node),
  }
  const paste = {
    content: escapeHtml(t('legacy.clipspace.paste')),
    callback: () => shared.pasteFromClipspace(node),
  }
  return shared.clipspace ? [copy, paste] : [copy]
}

export function installClipspace(): void {
  const openClipspace = (): void => (ClipspaceDialog.instance ??= new ClipspaceDialog()).show()
  addFields(app, { openClipspace })
  shared.clipspace_invalidate_handler = ClipspaceDialog.invalidate
  useCommands().register({
    id: 'Comfy.OpenClipspace',
    label: () => t('legacy.clipspace.title'),
    icon: 'pi pi-clipboard',
    function: openClipspace,
  })
  useMainMenu().add(['Edit'], ['Comfy.OpenClipspace'], 90)
  useContextMenus().add((hit) => {
    const node = nodeOfMenu(hit)
    return node && itemsFor(node)
  }, 70)
}
