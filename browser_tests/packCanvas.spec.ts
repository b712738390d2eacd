import { expect, test } from './fixtures'
import { script, serveScripts } from './fixtures/packs'

/** Notes each call of the methods that packs wrap, and drops their results where packs do. */
function pack({ app }) {
  window.calls = new Set()
  const wrap = (holder, names, keepsResult = true) =>
    names.forEach((name) => {
      const original = holder[name]
      holder[name] = function (...args) {
        calls.add(name)
        const result = original?.apply(this, args)
        return keepsResult ? result : undefined
      }
    })

  app.registerExtension({
    name: 'sample.canvas',
    setup() {
      const { canvas, graph } = app
      const methods = LGraphCanvas.prototype
      wrap(methods, ['drawNode', 'drawNodeShape', 'drawNodeWidgets', 'drawFrontCanvas'], false)
      wrap(methods, ['drawConnections', 'drawGroups', 'renderLink', 'renderInfo'], false)
      wrap(
        methods,
        ['processMouseDown', 'processMouseMove', 'adjustMouseEvent', 'processKey'],
        false,
      )
      wrap(methods, ['computeVisibleNodes', '_processMiddleButton', 'createDefaultNodeForSlot'])
      wrap(methods, ['showConnectionMenu', 'prompt'])
      wrap(canvas, ['draw', 'onRenderBackground', 'onDrawBackground', 'onDrawForeground'])
      wrap(canvas, ['onNodeMoved'])
      wrap(graph, ['beforeChange', 'afterChange', 'onNodeAdded'])
      wrap(LGraph.prototype, ['getNodeOnPos'])
      wrap(LGraphNode.prototype, ['connectByType'])
      wrap(LGraphGroup.prototype, ['move'])
      wrap(LGraphCanvas, ['onGroupAdd', 'onMenuNodeColors', 'onMenuNodeRemove'])
      canvas._mousemove_callback = () => {}

      let links = null
      Object.defineProperty(canvas, 'connecting_links', {
        get: () => links,
        set(given) {
          links = given
          calls.add(given ? 'link lifted' : 'link dropped')
        },
      })
    },
  })
}

test.use({ settings: { 'Comfy.LinkRelease.Action': 'context menu' } })
test.beforeEach(({ page }) => serveScripts(page, { 'sample/canvas.js': script(pack) }))

const NODES = [
  ['EmptyImage', [100, 100]],
  ['ImageInvert', [600, 100]],
]

test('the editor goes through the methods that packs wrap', async ({ editor, page }) => {
  await editor.build(NODES)
  async function expectCalls(act, names) {
    await page.evaluate(() => calls.clear())
    await act()
    await expect.poll(() => page.evaluate(() => [...calls])).toEqual(expect.arrayContaining(names))
  }
  await expectCalls(
    () => editor.drag(editor.output(1), editor.title(2)),
    [
      ...['processMouseDown', 'processMouseMove', 'adjustMouseEvent', 'getNodeOnPos'],
      ...['link lifted', 'link dropped', 'connectByType', 'beforeChange', 'afterChange'],
      ...['draw', 'computeVisibleNodes', 'drawGroups', 'drawConnections', 'renderLink'],
      ...['drawFrontCanvas', 'drawNode', 'drawNodeShape', 'drawNodeWidgets', 'renderInfo'],
      ...['onRenderBackground', 'onDrawBackground', 'onDrawForeground'],
    ],
  )
  expect(await editor.links()).toEqual(['1.0>2.image'])
  await expectCalls(() => editor.typeInto(1, 'width', '64'), ['prompt', 'processKey'])
  await expectCalls(() => editor.dragBy(editor.title(2), 0, 40), ['onNodeMoved'])

  await expectCalls(
    () => editor.click(editor.output(1), { button: 'middle' }),
    ['_processMiddleButton', 'createDefaultNodeForSlot', 'onNodeAdded'],
  )
  await expectCalls(
    () => editor.drag(editor.output(2), editor.at(900, 300)),
    ['showConnectionMenu'],
  )
  await editor.choose('Add Reroute')
  expect(await editor.links()).toEqual(['1.0>2.image', '1.0>3.', '2.0>4.'])

  const choose = async (where, ...path) => {
    await editor.rightClick(where)
    await editor.choose(...path)
  }
  await expectCalls(() => choose(editor.title(2), 'Colour', 'Red'), ['onMenuNodeColors'])
  expect(await editor.node(2, (node) => node.color)).toBe('#322')
  await expectCalls(() => choose(editor.title(2), 'Delete'), ['onMenuNodeRemove'])
  expect(await editor.types()).not.toContain('ImageInvert')
  await expectCalls(() => choose(editor.at(100, 450), /^Add group/i), ['onGroupAdd'])
  await expectCalls(() => editor.dragBy(editor.at(200, 460), 50, 20), ['move'])
  expect(await page.evaluate(() => app.graph._groups[0]._bounding.slice(0, 2))).toEqual([150, 470])
})

test('packs move slots, take presses, pass events on and paint', async ({ editor, page }) => {
  await editor.build(NODES)
  await editor.node(2, (node) => {
    const { canvas } = app
    node.setSize([240, 160])
    node.getInputPos = () => [node.pos[0] + 120, node.pos[1] + 155]
    node.getSlotMenuOptions = ({ input }) => [{ content: `Menu of ${input.name}` }]
    node.onKeyDown = ({ key }) => (node.lastKey = key)
    const element = document.createElement('div')
    element.addEventListener('pointerdown', canvas._mousedown_callback)
    const widget = node.addDOMWidget('preview', 'preview', element, { getMaxHeight: () => 80 })
    widget.onPointerDown = (pointer) => {
      pointer.onDragStart = () => {
        canvas.processSelect(node, pointer.eDown, true)
        canvas.isDragging = true
      }
      pointer.finally = () => (node.wasReleased = true)
      return true
    }
  })
  await editor.frame()
  await editor.drag(editor.at(720, 255), editor.output(1))
  expect(await editor.links()).toEqual(['1.0>2.image'])
  await editor.rightClick(editor.at(720, 255))
  await expect(page.getByRole('menuitem')).toHaveText(['Menu of image'])
  await editor.press('Escape')

  await editor.dragBy(editor.at(700, 160), 100, 0)
  await editor.press('k')
  const state = await editor.node(2, ({ pos, wasReleased, lastKey }) => [pos, wasReleased, lastKey])
  expect(state).toEqual([[700, 100], true, 'k'])

  // As a pack that exports a picture does: another size, another view, and paint at once.
  const pixels = await page.evaluate(() => {
    const { canvas } = app
    const pixel = (x, y) => [...canvas.ctx.getImageData(x, y, 1, 1).data].slice(0, 3).join()
    LiteGraph.NODE_DEFAULT_BGCOLOR = '#00ff00'
    canvas.onDrawForeground = (context) =>
      canvas.renderLink(context, [0, 400], [200, 400], undefined, true, 0, '#ff0000')
    app.graph.getNodeById(1).onDrawTitleBar = (context, height, [width]) => {
      context.fillStyle = '#0000ff'
      context.fillRect(0, -height, width, height)
    }
    Object.assign(canvas.canvas, { width: 3000, height: 600 })
    canvas.ds.offset = [2000, 0]
    canvas.draw(true, true)
    return [pixel(2150, 108), pixel(2100, 400), pixel(2350, 85)]
  })
  expect(pixels).toEqual(['0,255,0', '255,0,0', '0,0,255'])
})
