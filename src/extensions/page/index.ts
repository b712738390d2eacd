import type { App } from '@/app/hooks/Extension'
import { api, app, canvas } from '../editor'
import { addFields } from '../litegraph/addMembers'
import type { ComfySettingsDialog } from '../settingsApi'
import { ComfyDialog } from '../ui/dialogs'
import { anchor, createBodyAnchors } from './anchors'
import { createClassicMenu } from './classicMenu'
import { ComfyAppMenu } from './ComfyAppMenu'
import { placeStrayElements } from './strayElements'
import { addStyles } from './styles'

/** `app.ui`. */
export interface ComfyUI {
  app: App
  settings: ComfySettingsDialog
  dialog: ComfyDialog
  /** The floating menu of early ComfyUI. */
  menuContainer: HTMLElement
  lastQueueSize: number
  /** Asks the user for a workflow to open. */
  loadFile(): void
}

/** Adds the elements that packs look for, and the members of `app` that hold them. */
export function installPage(): void {
  addStyles()
  placeStrayElements()
  // Packs take these as the sign that the strips along the edges are laid out.
  document.body.classList.add('litegraph', 'grid')
  const menu = new ComfyAppMenu()
  anchor('top-end', menu.element, 50)
  addFields(app, { ...createBodyAnchors(), menu, canvasContainer: canvas.canvas.parentElement })

  const ui: ComfyUI = addFields(Reflect.get(app, 'ui') as Pick<ComfyUI, 'settings'>, {
    app,
    dialog: new ComfyDialog(),
    menuContainer: createClassicMenu(),
    lastQueueSize: 0,
    loadFile: () => document.getElementById('comfy-file-input')?.click(),
  })
  api.addEventListener('status', ({ detail }) => {
    ui.lastQueueSize = detail?.exec_info?.queue_remaining ?? ui.lastQueueSize
  })
}
