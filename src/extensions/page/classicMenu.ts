/** The floating menu of early ComfyUI. Packs look up its parts unchecked, so it is always in the page. */
import { watchEffect } from 'vue'
import { keepInWindow } from '@/canvas/keepInWindow'
import { useCommands } from '@/stores/commands/commands'
import { t } from '@/stores/text/i18n'
import { useMainMenu } from '@/stores/commands/menus'
import { useSettings } from '@/stores/settings/settings'
import { api, app } from '../editor'
import { $el } from '../ui/element'

const MENU_SETTING = 'Comfy.UseNewMenu'

function commandButton(id: string, textContent: string, command: string): HTMLElement {
  return $el('button', { id, textContent, onclick: () => useCommands().execute(command) })
}

function createFileInput(): HTMLInputElement {
  const input: HTMLInputElement = $el('input', {
    id: 'comfy-file-input',
    type: 'file',
    accept: '.json,.latent,.safetensors,.glb,image/*,audio/*,video/*',
    hidden: true,
    parent: document.body,
    async onchange() {
      for (const file of input.files ?? []) await app.handleFile(file)
      input.value = ''
    },
  })
  return input
}

/** While it is ticked, the workflow runs again each time that it succeeds. */
function createRepeatBox(): HTMLElement {
  const box = $el<HTMLInputElement>('input', { id: 'autoQueueCheckbox', type: 'checkbox' })
  api.addEventListener('execution_success', () => box.checked && void app.queuePrompt())
  return $el('label', [box, t('legacy.menu.repeat')])
}

/** It moves the menu. Packs take its second child for the size of the queue. */
function createHandle(): HTMLElement {
  const size = $el('span.comfy-menu-queue-size')
  const showSize = (count = 0): void => void (size.textContent = t('legacy.menu.size', { count }))
  showSize()
  api.addEventListener('status', ({ detail }) => showSize(detail?.exec_info?.queue_remaining))
  const handle = $el('div.drag-handle', [$el('i.pi.pi-arrows-alt', { ariaHidden: 'true' }), size])
  handle.onpointerdown = (down) => {
    const menu = handle.parentElement!
    const { left, top } = menu.getBoundingClientRect()
    handle.setPointerCapture(down.pointerId)
    handle.onpointermove = ({ clientX, clientY }) => {
      menu.style.right = 'auto'
      keepInWindow(menu, left + clientX - down.clientX, top + clientY - down.clientY)
    }
  }
  handle.onlostpointercapture = () => (handle.onpointermove = null)
  return handle
}

/** Some packs offer a thing only in this menu, so the user can bring it out. */
function showOnRequest(menu: HTMLElement): void {
  const style = useSettings().define({ id: MENU_SETTING, type: 'hidden', defaultValue: 'Top' })
  const isShown = (): boolean => style.value === 'Disabled'
  watchEffect(() => (menu.hidden = !isShown()))
  useCommands().register({
    id: 'Weft.ToggleClassicMenu',
    label: () => t('legacy.menu.title'),
    active: isShown,
    function: () => (style.value = isShown() ? 'Top' : 'Disabled'),
  })
  useMainMenu().add(['View'], ['Weft.ToggleClassicMenu'], 90)
}

export function createClassicMenu(): HTMLElement {
  const fileInput = createFileInput()
  const menu = $el(
    'div.comfy-menu',
    { parent: document.body, role: 'group', ariaLabel: t('legacy.menu.title') },
    [
      createHandle(),
      $el('div.comfy-menu-actions', [
        $el('button.comfy-settings-btn', {
          textContent: t('legacy.menu.settings'),
          onclick: () => useCommands().execute('Comfy.ShowSettingsDialog'),
        }),
      ]),
      commandButton('queue-button', t('legacy.menu.run'), 'Comfy.QueuePrompt'),
      createRepeatBox(),
      $el('div.comfy-menu-btns', [
        commandButton('queue-front-button', t('legacy.menu.runNext'), 'Comfy.QueuePromptFront'),
        commandButton(
          'comfy-view-queue-button',
          t('legacy.menu.queue'),
          'Workspace.ToggleSidebarTab.queue',
        ),
        commandButton(
          'comfy-view-history-button',
          t('legacy.menu.history'),
          'Workspace.ToggleSidebarTab.assets',
        ),
      ]),
      commandButton('comfy-save-button', t('legacy.menu.export'), 'Comfy.ExportWorkflow'),
      commandButton(
        'comfy-dev-save-api-button',
        t('legacy.menu.exportApi'),
        'Comfy.ExportWorkflowAPI',
      ),
      $el('button', {
        id: 'comfy-load-button',
        textContent: t('legacy.menu.open'),
        onclick: () => fileInput.click(),
      }),
      commandButton(
        'comfy-refresh-button',
        t('legacy.menu.refresh'),
        'Comfy.RefreshNodeDefinitions',
      ),
      commandButton('comfy-clipspace-button', t('legacy.clipspace.title'), 'Comfy.OpenClipspace'),
      commandButton(
        'comfy-reset-view-button',
        t('legacy.menu.resetView'),
        'Comfy.Canvas.ResetView',
      ),
      commandButton('comfy-clear-button', t('legacy.menu.clear'), 'Comfy.ClearWorkflow'),
      commandButton(
        'comfy-load-default-button',
        t('legacy.menu.openDefault'),
        'Comfy.LoadDefaultWorkflow',
      ),
    ],
  )
  watchEffect(() => {
    const button = menu.querySelector<HTMLButtonElement>('.comfy-settings-btn')!
    button.hidden = !useCommands().isEnabled('Comfy.ShowSettingsDialog')
  })
  showOnRequest(menu)
  return menu
}
