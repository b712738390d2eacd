import { api, app, canvas } from '../editor'
import { ComfyDialog } from '../ui/dialogs'
import { anchor, createBodyAnchors } from './anchors'
import { createClassicMenu } from './classicMenu'
import { ComfyAppMenu } from './ComfyAppMenu'
import { addStyles } from './styles'

/** Adds the elements that packs look for, and the members of `app` that hold them. */
export function installPage(): void {
  addStyles()
  // Packs take these as the sign that the strips along the edges are laid out.
  document.body.classList.add('litegraph', 'grid')
  const menu = new ComfyAppMenu()
  anchor('top-end', menu.element, 50)
  Object.assign(app, createBodyAnchors(), { menu, canvasContainer: canvas.canvas.parentElement })

  const ui = Object.assign(Reflect.get(app, 'ui') as object, {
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
