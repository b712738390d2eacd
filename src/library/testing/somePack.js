/** The script of the sample definitions' pack. It has a hand in the prompt in each way that packs do. */
import { api } from '../../scripts/api.js'
import { app } from '../../scripts/app.js'

const { LGraphNode, LiteGraph } = window

function addSavedWidgets(node, saved) {
  const extras = Array.isArray(saved)
    ? saved.slice(1).map((value, index) => [`row_${index + 1}`, value])
    : Object.entries(saved).filter(([name]) => name !== 'scale')
  for (const [name, value] of extras) {
    const widget = node.addWidget(typeof value === 'number' ? 'number' : 'custom', name, value)
    if (name === 'luck') widget.beforeQueued = () => widget.value++
    if (name !== 'drawing') continue
    widget.serializeValue = () =>
      api.fetchApi('/upload/image', { method: 'POST', body: value }).then(() => 'drawing.png')
  }
}

class Put extends LGraphNode {
  isVirtualNode = true

  constructor() {
    super('Put')
    this.addInput('value', '*')
    this.addWidget('text', 'name', '')
  }
}

class Take extends LGraphNode {
  isVirtualNode = true

  constructor() {
    super('Take')
    this.addOutput('value', '*')
    this.addWidget('text', 'name', '')
  }

  getInputLink() {
    const isMine = ({ widgets }) => widgets[0].value === this.widgets[0].value
    return this.graph.links[this.graph.findNodesByType('Put').find(isMine).inputs[0].link]
  }
}

app.registerExtension({
  name: 'some-pack',
  beforeRegisterNodeDef(type, { name }) {
    if (name !== 'PackLoras') return
    type.prototype.onConfigure = function ({ widgets_values: saved }) {
      setTimeout(() => addSavedWidgets(this, saved), 200)
    }
  },
  registerCustomNodes() {
    LiteGraph.registerNodeType('Put', Put)
    LiteGraph.registerNodeType('Take', Take)
  },
})

const { graphToPrompt, queuePrompt } = app
let isQueueing = false

app.queuePrompt = (...args) => {
  isQueueing = true
  return queuePrompt.apply(app, args).finally(() => (isQueueing = false))
}

app.graphToPrompt = async () => {
  const compiled = await graphToPrompt.call(app)
  const nodes = Object.values(compiled.output)
  const link = nodes.find((node) => node.class_type === 'PackBroadcast')?.inputs.anything
  if (isQueueing && link)
    for (const { class_type: type, inputs } of nodes) if (type === 'Save') inputs.image ??= link
  return compiled
}

const send = api.queuePrompt
api.queuePrompt = (number, compiled) => {
  compiled.workflow.extra = { ...compiled.workflow.extra, stamp: 'queued' }
  return send.call(api, number, compiled)
}
