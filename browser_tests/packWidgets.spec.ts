import { expect, inBothNodeModes, test } from './fixtures'
import { script, serveScripts } from './fixtures/packs'

function pack({ app, ComfyWidgets }) {
  const { ComponentWidgetImpl, addWidget } = comfyAPI.domWidget
  const define = (name, build) =>
    LiteGraph.registerNodeType(
      name,
      class extends LGraphNode {
        comfyClass = name
        serialize_widgets = true
        constructor(title) {
          super(title)
          build(this)
          this.size = [300, 200]
        }
      },
    )

  /** A plain object that paints itself and counts the pixels that it is dragged. */
  function addDial(node, name) {
    const widget = {
      name,
      type: 'dial',
      value: 0,
      draw: (_context, _node, width) => (widget.paintedWidth = width),
      mouse: ({ type, deltaX }) => type === 'pointermove' && (widget.value += deltaX),
    }
    node.widgets = [...(node.widgets ?? []), widget]
    return widget
  }

  function buildPanel(node) {
    const element = document.createElement('div')
    const frame = Object.assign(document.createElement('iframe'), { srcdoc: 'frame', height: 30 })
    const button = Object.assign(document.createElement('button'), { textContent: 'Count' })
    let count = 0
    node.loads = 0
    frame.onload = () => node.loads++
    button.onclick = () => count++
    element.append(button, frame)
    element.dataset.testid = 'panel'
    node.addDOMWidget('count', 'panel', element, {
      getValue: () => count,
      setValue: (value) => (count = value),
    })
  }

  function buildComponent(node) {
    let value = 'off'
    const component = (props) => {
      node.flip = () => props['onUpdate:modelValue']('on')
      return `The switch is ${props.modelValue}`
    }
    const options = { getValue: () => value, setValue: (given) => (value = given) }
    addWidget(node, new ComponentWidgetImpl({ node, name: 'switch', component, options }))
  }

  function buildText(node) {
    const { widget } = ComfyWidgets.STRING(node, 'text', ['STRING', { multiline: true }], app)
    const { inputEl, draw } = widget
    inputEl.placeholder = 'Set by the pack'
    widget.draw = function (context) {
      draw.call(this, context)
    }
    const picker = node.addWidget('combo', 'pick', '', null, { values: [] })
    Object.defineProperty(picker.options, 'values', { get: () => ['sky', 'sea'] })
    Object.defineProperty(picker, 'value', {
      get: () => 'Pick a word',
      set(word) {
        if (new Error().stack.includes('inner_value_change')) inputEl.value += word
      },
    })
  }

  function buildHidden(node) {
    const add = (name, members) => Object.assign(node.addWidget('number', name, 1), members)
    add('converted', { type: 'converted-widget', computeSize: () => [0, -4] })
    add('hidden', { hidden: true })
    add('unsent', { options: { serialize: false } })
    add('unsaved', { serialize: false })
    add('runs', {
      beforeQueued() {
        this.value *= 10
      },
      afterQueued() {
        this.value += 1
      },
      async serializeValue() {
        return `run ${this.value}`
      },
    })
  }

  function buildKeyed(node) {
    const widget = node.addWidget('text', 'name', 'first')
    node.onSerialize = (saved) => (saved.widgets_values = { name: widget.value, own: { a: 1 } })
    node.onConfigure = (saved) => (node.given = saved.widgets_values)
  }

  app.registerExtension({
    name: 'sample.widgets',
    getCustomWidgets: () => ({
      DIAL: addDial,
      WRAPPED_DIAL: (node, name) => ({ widget: addDial(node, name) }),
    }),
    beforeRegisterNodeDef(_, { name, input }) {
      if (name !== 'EmptyImage') return
      input.required.width[1].widgetType = 'DIAL'
      input.required.height[1].widgetType = 'WRAPPED_DIAL'
    },
    registerCustomNodes() {
      define('Panel', buildPanel)
      define('Component', buildComponent)
      define('Text', buildText)
      define('Hidden', buildHidden)
      define('Keyed', buildKeyed)
    },
  })
}

test.beforeEach(({ page }) => serveScripts(page, { 'sample/widgets.js': script(pack) }))

inBothNodeModes(() => {
  test('an element follows its node, keeps its pointer and never loads again', async ({
    editor,
    page,
  }) => {
    await editor.build([
      ['Panel', [100, 100]],
      ['ImageInvert', [700, 100]],
    ])
    const panel = page.getByTestId('panel')
    const expectAt = async (x, y, width) =>
      expect(await panel.boundingBox()).toMatchObject({ ...(await editor.at(x, y)), width })
    const act = async (code) => {
      await editor.node(1, code)
      await editor.frame()
    }
    await expect.poll(() => editor.node(1, (node) => node.loads)).toBe(1)
    await expectAt(110, 116, 280)

    await editor.expectOneStep(() => panel.getByRole('button').click())
    expect(await editor.value(1, 'count')).toBe(1)
    await editor.dragBy(editor.title(1), 100, 50)
    await act(() => app.canvas.ds.set(2, [-100, -100]))
    await expectAt(210, 166, 560)

    for (const [hide, show] of [
      [() => app.canvas.ds.set(1, [-5000, 0]), () => app.canvas.ds.set(1, [0, 0])],
      [() => app.canvas.ds.set(0.2, [0, 0]), () => app.canvas.ds.set(1, [0, 0])],
      [(node) => node.collapse(), (node) => node.collapse()],
    ]) {
      await act(hide)
      await expect(panel).toBeHidden()
      await act(show)
      await expect(panel).toBeVisible()
    }

    // A node on top takes the press that the button under it would have had.
    await editor.drag(editor.title(2), editor.at(230, 175))
    await editor.click(editor.at(230, 175))
    expect([await editor.selectedIds(), await editor.value(1, 'count')]).toEqual([[2], 1])

    await act(() => {
      const { subgraph } = app.graph.convertToSubgraph([app.graph.getNodeById(2)])
      app.canvas.openSubgraph(subgraph)
    })
    await expect(panel).toBeHidden()
    await act(() => app.canvas.setGraph(app.graph))
    await expect(panel).toBeVisible()
    expect(await editor.node(1, (node) => node.loads)).toBe(1)

    await act((node) => void ((node.kept = node.widgets.pop()), node.setDirtyCanvas()))
    await expect(panel).toHaveCount(0)
    await act((node) => void node.addCustomWidget(node.kept))
    await expect(panel).toBeVisible()
    await act((node) => app.graph.remove(node))
    await expect(panel).toHaveCount(0)
  })

  test('widgets from factories, components and text areas work as packs expect', async ({
    editor,
    page,
  }) => {
    await editor.build([
      ['EmptyImage', [100, 100]],
      ['Text', [500, 100]],
      ['Component', [900, 100]],
    ])
    await editor.expectOneStep(() => editor.dragBy(editor.widget(1, 'width'), 30, 0))
    expect((await editor.prompt())[1].inputs).toMatchObject({ width: 30, height: 0 })
    expect(await editor.node(1, ({ widgets }) => widgets[1].paintedWidth)).toBe(270)
    const config = await editor.node(1, ({ inputs: [{ widget }] }) =>
      widget[Object.getOwnPropertySymbols(widget)[0]](),
    )
    expect(config).toEqual(['INT', expect.objectContaining({ widgetType: 'DIAL' })])

    const area = page.getByPlaceholder('Set by the pack')
    await area.fill('blue ')
    await editor.click(editor.widget(2, 'pick'))
    await editor.choose('sea')
    expect(await editor.value(2, 'text')).toBe('blue sea')
    const echoed = await editor.node(2, ({ widgets: [text] }) => {
      text.value = 'written'
      text.inputEl.readOnly = true
      return text.inputEl.value
    })
    expect(echoed).toBe('written')
    await editor.click(editor.title(2))
    await expect(area).not.toBeEditable()

    await expect(page.getByText('The switch is off')).toBeVisible()
    await editor.node(3, (node) => node.flip())
    await expect(page.getByText('The switch is on')).toBeVisible()
    expect((await editor.prompt())[3].inputs).toEqual({ switch: 'on' })
  })
})

test('hidden, unsent, unsaved and keyed values go where they should', async ({ editor, page }) => {
  await editor.build([
    ['Hidden', [100, 100]],
    ['Keyed', [500, 100], { name: 'second' }],
  ])
  const [hidden, keyed] = (await editor.saved()).nodes
  expect(Object.keys(hidden.widgets_values_named)).toEqual([
    'converted',
    'hidden',
    'unsent',
    'runs',
  ])
  expect(await editor.node(1, (node) => node.widgets_values)).toEqual([1, 1, 1, 1])
  expect(await editor.node(1, ({ widgets }) => widgets[2].y)).toBe(6)
  expect(keyed.widgets_values).toEqual({ name: 'second', own: { a: 1 } })
  expect(await editor.node(2, (node) => node.given)).toEqual(keyed.widgets_values)

  await page.route('**/api/prompt', (route) =>
    route.request().method() === 'POST'
      ? route.fulfill({ json: { prompt_id: 'sample', number: 1, node_errors: {} } })
      : route.fallback(),
  )
  const sent = page.waitForRequest(
    (request) => request.url().endsWith('/prompt') && request.method() === 'POST',
  )
  await page.evaluate(() => app.queuePrompt(0, 1))
  const { prompt } = (await sent).postDataJSON()
  expect(prompt[1].inputs).toEqual({ converted: 1, hidden: 1, unsaved: 1, runs: 'run 10' })
  expect(await editor.value(1, 'runs')).toBe(11)
})
