import { ComfyButtonGroup } from '../ui/buttons'
import { $el } from '../ui/element'

/** `app.menu`: the part of the top bar where packs put their buttons. */
export class ComfyAppMenu {
  readonly actionsGroup = new ComfyButtonGroup()
  readonly settingsGroup = new ComfyButtonGroup()
  readonly viewGroup = new ComfyButtonGroup()
  readonly element = $el('div.comfyui-menu-right', [
    this.actionsGroup.element,
    this.settingsGroup.element,
    this.viewGroup.element,
  ])
}
