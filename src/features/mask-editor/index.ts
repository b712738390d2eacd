import '@/ui/theme/toolIcons.css'
import { defineAsyncComponent, h } from 'vue'
import type { FileRef } from '@/api/protocol'
import { useCommands } from '@/stores/commands/commands'
import { nodeOfMenu, useContextMenus } from '@/stores/commands/contextMenus'
import { t } from '@/stores/text/i18n'
import { useMaskEditor } from '@/stores/editing/maskEditor'
import { availableItems, useMainMenu } from '@/stores/commands/menus'
import { useRegions } from '@/stores/shell/regions'
import { useSelection } from '@/stores/editing/selection'
import { keyOf } from '@/ui/keyOf'
import { pictureFileOf } from '@/ui/widgets/surroundings'
import { maskTakerFor } from './takeMasked'

const OPEN = 'Comfy.MaskEditor.OpenMaskEditor'

const loadDialog = () => import('./MaskEditorDialog.vue')
const MaskEditorDialog = defineAsyncComponent(loadDialog)

export function install(): void {
  const editor = useMaskEditor()
  const selection = useSelection()
  const selectedPicture = (): FileRef | undefined =>
    selection.nodes.length === 1 ? pictureFileOf(selection.nodes[0]) : undefined

  useCommands().register({
    id: OPEN,
    label: () => t('maskEditor.open'),
    icon: 'tool-icon tool-brush',
    enabled: () => selectedPicture() !== undefined,
    async function() {
      const request = { file: selectedPicture()!, saved: maskTakerFor(selection.nodes[0]) }
      await loadDialog()
      editor.request ??= request
    },
  })
  useMainMenu().add(['Nodes'], [OPEN], 90)
  useContextMenus().add((hit) => nodeOfMenu(hit) && availableItems(OPEN), 3)
  useContextMenus().addToToolbox(OPEN, 15)
  useRegions().place('window', () => {
    const { request } = editor
    return request && h(MaskEditorDialog, { key: keyOf(request), request })
  })
}
