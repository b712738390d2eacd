// Adds a node with a box to tick, and a button in the top bar that lists the unticked ones.
/// <reference types="weft/extensions" />
import { api } from '../../scripts/api.js'
import { app } from '../../scripts/app.js'
import { $el } from '../../scripts/ui.js'
import { ComfyButton } from '../../scripts/ui/components/button.js'

class CheckNode extends LGraphNode {
  static title = 'Check'

  /** @param {string} [title] */
  constructor(title) {
    super(title)
    this.isVirtualNode = true
    this.serialize_widgets = true
    const box = Object.assign(document.createElement('input'), { type: 'checkbox' })
    const widget = this.addDOMWidget('done', 'checkbox', box, {
      getValue: () => box.checked,
      setValue: (value) => (box.checked = Boolean(value)),
      getMinHeight: () => 40,
    })
    widget.element.ariaLabel = 'Done'
  }
}

const unticked = () =>
  app.graph.findNodesByClass(CheckNode).filter((node) => !node.widgets?.[0].value)

function showUnticked() {
  const items = unticked().map((node) => $el('li', node.title))
  app.ui.dialog.show(items.length ? $el('ul', items) : 'All done')
}

app.registerExtension({
  name: 'example.checklist',

  registerCustomNodes() {
    LiteGraph.registerNodeType('example/Check', CheckNode)
  },

  setup({ menu, ui, extensionManager }) {
    menu.settingsGroup.append(new ComfyButton({ content: 'Checklist', action: showUnticked }))
    const id = 'Example.Checklist.Remind'
    ui.settings.addSetting({ id, name: 'Remind me on Run', type: 'boolean', defaultValue: true })
    api.addEventListener('execution_start', () => {
      if (ui.settings.getSettingValue(id) && unticked().length)
        extensionManager.toast.addAlert('Not everything is ticked')
    })
  },
})
