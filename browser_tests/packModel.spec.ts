import { expect, test } from './fixtures'
import { script, serveScripts } from './fixtures/packs'

function pack({ app, ComfyWidgets }) {
  class Fields extends LGraphNode {
    type
    title
    widgets_values
    isVirtualNode = true
    modes = []
    constructor(title) {
      super(title)
      let mode = 0
      Object.defineProperty(this, 'mode', {
        get: () => mode,
        set: (given) => this.modes.push((mode = given)),
      })
    }
    get _collapsed_width() {
      return 33
    }
    set _collapsed_width(_) {}
    clone() {
      return Object.assign(super.clone(), { title: 'A copy' })
    }
  }

  function Bare() {
    this.addOutput('any', '*')
    this.isVirtualNode = true
  }

  /** Takes the place of a server's class, and builds itself from the definition. */
  class Replacement extends LGraphNode {
    comfyClass = 'EmptyImage'
    serialize_widgets = true
    constructor(title) {
      super(title)
      for (const [name, spec] of Object.entries(Replacement.nodeData.input.required))
        ComfyWidgets[spec[0]](this, name, spec, app)
      this.addOutput('IMAGE', 'IMAGE')
    }
  }

  class Sender extends LGraphNode {
    isVirtualNode = true
    constructor(title) {
      super(title)
      this.addInput('in', '*')
    }
  }

  class Receiver extends LGraphNode {
    isVirtualNode = true
    constructor(title) {
      super(title)
      this.addOutput('out', '*')
    }
    resolveVirtualOutput() {
      const { outputNode, link } = app.graph
        .findNodesByType('Sender')[0]
        .getInputLink(0)
        .resolve(app.graph)
      return { node: outputNode, slot: link.origin_slot }
    }
  }

  /** Like many, it adds its rows each time that it is given saved data. */
  class Rows extends LGraphNode {
    isVirtualNode = true
    serialize_widgets = true
    onConfigure({ widgets_values = [] }) {
      for (const value of widgets_values) this.addWidget('number', 'row', value, null, { step2: 1 })
    }
  }

  const register = LiteGraph.registerNodeType
  LiteGraph.registerNodeType = async (type, given) =>
    register(type, type === 'EmptyImage' ? Object.assign(Replacement, given) : given)

  app.registerExtension({
    name: 'sample.model',
    registerCustomNodes() {
      for (const nodeClass of [Fields, Bare, Sender, Receiver, Rows])
        LiteGraph.registerNodeType(nodeClass.name, nodeClass)
      Object.assign(Fields, { title: 'Named late', category: 'sample' })
    },
    beforeRegisterNodeDef(nodeClass, { name }) {
      if (name !== 'ImageInvert') return
      const inherited = nodeClass.prototype.getExtraMenuOptions
      nodeClass.prototype.getExtraMenuOptions = function (canvas, options) {
        inherited.call(this, canvas, options)
        options.push({ content: 'From the pack' })
      }
      nodeClass.prototype.onConnectionsChange = function () {
        const names = ['loadGraphData', 'pasteFromClipboard', 'LGraphNode.connect']
        this.cause = names.filter((name) => new Error().stack.includes(name)).join()
      }
    },
  })
}

test.beforeEach(({ page }) => serveScripts(page, { 'sample/model.js': script(pack) }))

test('takes node classes of every shape, and accessors on their fields', async ({ editor }) => {
  await editor.build(
    [
      ['Fields', [100, 100]],
      ['Bare', [100, 300]],
      ['EmptyImage', [400, 100], { width: 24 }],
      ['ImageInvert', [800, 100]],
    ],
    [[3, 0, 4, 'image']],
  )
  expect(await editor.node(1, ({ type, title }) => [type, title])).toEqual(['Fields', 'Named late'])
  expect(await editor.node(2, (node) => node.findOutputSlot('any', true).type)).toBe('*')
  expect(await editor.node(3, (node) => node.constructor.name)).toBe('Replacement')
  expect(await editor.prompt()).toEqual({
    3: expect.objectContaining({ inputs: expect.objectContaining({ width: 24 }) }),
    4: expect.objectContaining({ inputs: { image: ['3', 0] } }),
  })

  await editor.click(editor.title(1))
  await editor.press('Control+b', 'Alt+c')
  expect(await editor.node(1, (node) => [node.modes.at(-1), node.width])).toEqual([4, 33])
  await editor.press('Control+d')
  expect(await editor.node(5, (node) => node.title)).toBe('A copy')

  await editor.rightClick(editor.title(4))
  await expect(editor.page.getByRole('menuitem', { name: 'From the pack' })).toBeVisible()
})

test('follows what packs write directly, and names its doings in the stack', async ({
  editor,
  page,
}) => {
  await editor.build(
    [
      ['EmptyImage', [100, 100]],
      ['ImageInvert', [500, 100]],
      ['ImageInvert', [500, 300]],
    ],
    [[1, 0, 2, 'image']],
  )
  expect(await editor.node(2, (node) => node.cause)).toBe('loadGraphData')
  await editor.drag(editor.output(1), editor.input(3, 'image'))
  expect(await editor.node(3, (node) => node.cause)).toBe('LGraphNode.connect')

  const seen = await page.evaluate(() => {
    const { graph, canvas } = app
    const [first, second, third] = [1, '2', 3].map((id) => graph.getNodeById(id))
    first.pos[1] = 500
    second.size = [300, 80]
    second.inputs = second.inputs.filter(() => true)
    second.inputs[0].type = 'MASK,IMAGE'
    third.disconnectInput(0)
    const id = ++graph.last_link_id
    graph.links[id] = new LLink(id, 'IMAGE', 2, 0, 3, 0)
    third.inputs[0].link = id
    second.outputs[0].links = [id]
    canvas.ds.offset = [50, 0]
    canvas.dirty_canvas = true
    return [graph.links[1] === graph.links.get(1), graph.links.has(id), Object.keys(graph.links)]
  })
  expect(seen).toEqual([true, true, ['1', '3']])
  await editor.frame()
  await editor.click(editor.title(1))
  expect(await editor.selectedIds()).toEqual([1])
  expect((await editor.prompt())[3].inputs.image).toEqual(['2', 0])
  await editor.press('Control+z')
  expect(await editor.links()).toEqual(['1.0>2.image', '1.0>3.image'])
  expect(await editor.node(1, ({ pos }) => pos)).toEqual([100, 100])

  await page.evaluate(() => {
    app.canvas.copyToClipboard([app.graph.getNodeById(2)])
    app.canvas.pasteFromClipboard()
  })
  expect(await editor.node(4, (node) => node.cause)).toBe('pasteFromClipboard')
})

test('resolves virtual nodes across subgraphs, whose boundary packs can link', async ({
  editor,
  page,
}) => {
  await editor.build(
    [
      ['EmptyImage', [100, 100]],
      ['Sender', [500, 100]],
      ['Receiver', [100, 400]],
      ['ImageInvert', [400, 400]],
      ['ImageInvert', [400, 600]],
    ],
    [
      [1, 0, 2, 'in'],
      [3, 0, 4, 'image'],
    ],
  )
  const inner = await page.evaluate(() => {
    const { graph } = app
    const { node } = graph.convertToSubgraph([3, 4, 5].map((id) => graph.getNodeById(id)))
    const { subgraph } = node
    const [input, free] = [subgraph.addInput('picture', 'IMAGE'), subgraph.getNodeById(5)]
    const link = input.connect(free.inputs[0], free)
    graph.getNodeById(1).connect(0, node, 0)
    return {
      ids: node.getInnerNodes().map(({ id }) => id),
      origin: link.origin_id,
      isListed: subgraph.inputNode.slots[0].linkIds.includes(link.id),
      resolved: link.resolve(subgraph).subgraphInput.name,
    }
  })
  expect(inner).toEqual({
    ids: ['6:3', '6:4', '6:5'],
    origin: -10,
    isListed: true,
    resolved: 'picture',
  })
  const prompt = await editor.prompt()
  expect(Object.keys(prompt)).toEqual(['1', '6:4', '6:5'])
  expect([prompt['6:4'].inputs.image, prompt['6:5'].inputs.image]).toEqual([
    ['1', 0],
    ['1', 0],
  ])
})

test('undo and tab switches leave sound a node that expects its data once', async ({
  editor,
  page,
}) => {
  await page.evaluate(async () => {
    const rows = { id: 1, type: 'Rows', pos: [100, 100], size: [240, 80], widgets_values: [5, 6] }
    await app.loadGraphData({ nodes: [rows] }, true, true, 'Rows')
    app.canvas.ds.set(1, [0, 0])
  })
  await editor.frame()
  const values = () => editor.node(1, (node) => node.widgets.map(({ value }) => value))
  await editor.expectOneStep(() => editor.click(editor.widget(1, 'row', 'right')))
  expect(await values()).toEqual([6, 6])

  await editor.build([['Bare', [100, 100]]])
  await page.getByRole('tab', { name: /Rows/ }).click()
  await expect.poll(() => editor.types()).toEqual(['Rows'])
  await page.locator('#graph-canvas').focus()
  await editor.press('Control+z')
  expect(await values()).toEqual([5, 6])
})
