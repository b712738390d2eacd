import { readFile } from 'node:fs/promises'
import { expect, test } from './fixtures'
import { script, serveScripts } from './fixtures/packs'

const twoBranches = (editor) =>
  editor.build(
    [
      ['EmptyImage', [60, 100], { width: 24 }],
      ['PreviewImage', [500, 100]],
      ['EmptyImage', [60, 450], { width: 32 }],
      ['PreviewImage', [500, 450]],
    ],
    [
      [1, 0, 2, 'images'],
      [3, 0, 4, 'images'],
    ],
  )
const picture = (page) =>
  page.evaluate(() => (app.canvas.draw(true, true), app.canvasEl.toDataURL()))
const widthOfResult = (editor, id) =>
  expect.poll(() => editor.node(id, ({ imgs }) => imgs?.[0]?.naturalWidth))
const definition = (name, required, rest = {}) => ({
  [name]: { name, input: { required }, output: [], python_module: 'custom_nodes.sample', ...rest },
})

test.describe('a pack that spoils a node', () => {
  test.use({
    scripts: {
      'vandal/main.js': script(({ app }) =>
        app.registerExtension({
          name: 'vandal',
          loadedGraphNode(node) {
            if (node.id === 2) node.inputs = undefined
            if (node.id === 1 && window.spoils) node.flags = 'junk'
          },
        }),
      ),
    },
  })

  test('is named once, and the rest is painted, undone and run', async ({ editor, page }) => {
    await twoBranches(editor)
    const clean = await picture(page)
    expect(await editor.links()).toHaveLength(2)
    await expect(editor.toast('vandal')).toHaveCount(0)

    await page.evaluate(() => (window.spoils = true))
    await twoBranches(editor)
    await expect(editor.toast('The pack “vandal” failed')).toContainText('switch it off')
    await editor.toast('vandal').getByRole('button', { name: 'Dismiss' }).click()
    await twoBranches(editor)
    await expect(editor.toast('vandal')).toHaveCount(0)

    await editor.node(1, (node) => {
      Object.assign(node, { pos: null, size: undefined, outputs: null, widgets: undefined })
      node.setDirtyCanvas()
    })
    await editor.frame()
    expect(await picture(page)).toBe(clean)

    await editor.node(1, (node) => {
      node.properties.self = node.properties
      node.widgets[0].serializeValue = () => Promise.reject(new Error('no value'))
    })
    await editor.expectOneStep(() => editor.typeInto(3, 'width', '40'))
    await editor.press('Control+Enter')
    await widthOfResult(editor, 4).toBe(40)
    await expect(editor.toast('left out of this run')).toContainText('#1: no value')

    await editor.mainMenu('Extensions…')
    const download = page.waitForEvent('download')
    await page.getByRole('button', { name: 'Save error report' }).click()
    expect(await readFile(await (await download).path(), 'utf8')).toMatch(
      /vandal, flags\n.*\n +at /,
    )
  })
})

test('a pack’s copy of drawBackCanvas paints the links, and so does one that throws', async ({
  editor,
  page,
}) => {
  await twoBranches(editor)
  const clean = await picture(page)
  expect(await page.evaluate(() => app.canvas.visible_links.length)).toBe(2)
  await page.evaluate(() => {
    LGraphCanvas.prototype.drawBackCanvas = function () {
      this.visible_links.length = 0
      this.bgctx.save()
      this.ds.toCanvasContext(this.bgctx)
      if (!this.live_mode) this.drawConnections(this.bgctx)
      this.bgctx.restore()
    }
  })
  expect(await picture(page)).toBe(clean)
  await expect(editor.toast('failed')).toHaveCount(0)
  await page.evaluate(() => void (LGraphCanvas.prototype.drawBackCanvas = () => null.absent))
  expect(await picture(page)).toBe(clean)
})

test('an extension that registers late gets its hooks, and the open workflow’s nodes', async ({
  editor,
  page,
}) => {
  await twoBranches(editor)
  await page.evaluate(() => {
    window.heard = []
    app.registerExtension({
      name: 'late',
      init: () => heard.push('init'),
      beforeRegisterNodeDef({ prototype }, { name }) {
        if (name !== 'EmptyImage') return
        prototype.onNodeCreated = function () {
          this.addWidget('text', 'late', 'added')
        }
      },
      registerCustomNodes: () => LiteGraph.registerNodeType('Late', class extends LGraphNode {}),
      setup: () => heard.push('setup'),
    })
  })
  await expect.poll(async () => (await editor.prompt())[1].inputs.late).toBe('added')
  expect(await editor.value(1, 'width')).toBe(24)
  expect(await editor.links()).toHaveLength(2)
  expect(
    await page.evaluate(() => [
      heard,
      'Late' in LiteGraph.registered_node_types,
      app.extensionManager.workflow.activeWorkflow.isModified,
    ]),
  ).toEqual([['init', 'setup'], true, false])
})

test.describe('with a pack', () => {
  test.use({
    extraDefs: definition('Sample', {
      tint: ['COLOR', { default: '#123456' }],
      model: ['STRING', { default: ['one'] }],
      audioUI: ['AUDIO_UI'],
    }),
    scripts: {
      'sample/main.js': script(({ app }) => {
        window.heard = []
        const hooks = [
          'beforeLoadGraph',
          'afterConfigureGraph',
          'afterLoadGraph',
          'onGraphLoadError',
        ]
        app.registerExtension({
          name: 'sample',
          ...Object.fromEntries(hooks.map((hook) => [hook, () => void heard.push(hook)])),
          getCustomWidgets: () => ({ COLOR: (node, name) => node.addWidget('text', name, 'own') }),
          nodeCreated: (node) => node.comfyClass === 'Sample' && node.addWidget('text', 'blank'),
        })
      }),
    },
  })

  test('widgets are the official editor’s, and loads are announced', async ({ editor, page }) => {
    await page.evaluate(() => (heard.length = 0))
    await editor.build([['Sample', [60, 100]]])
    expect((await editor.prompt())[1].inputs).toEqual({ tint: '#123456', model: 'one', blank: '' })
    expect(await editor.node(1, ({ widgets }) => widgets[2].element.tagName)).toBe('AUDIO')
    await page.evaluate(() => app.loadGraphData('no workflow'))
    expect(await page.evaluate(() => heard)).toEqual([
      ...['beforeLoadGraph', 'afterConfigureGraph', 'afterLoadGraph'],
      ...['beforeLoadGraph', 'onGraphLoadError'],
    ])
  })

  test('the page has what packs look for, and keeps its own look', async ({ editor, page }) => {
    expect(
      await page.evaluate(() => [
        ContextMenu === LiteGraph.ContextMenu,
        app.ui.menuContainer.querySelector('.drag-handle').childNodes[1].textContent,
      ]),
    ).toEqual([true, 'Queue size: 0'])

    const look = () =>
      page.getByTestId('queue-button').evaluate((button) => {
        const { padding, borderRadius, fontWeight } = getComputedStyle(button)
        return [padding, borderRadius, fontWeight, getComputedStyle(button.firstChild).fontSize]
      })
    const before = await look()
    await page.addStyleTag({
      content:
        ':root { --spacing: 20px; --radius-md: 30px; --text-xs: 40px; --font-weight-semibold: 100 }',
    })
    expect(await look()).toEqual(before)

    await page.evaluate(() => {
      app.bodyBottom.innerHTML =
        '<div style="width: 100vw; text-align: right"><button>Hide the feed</button></div>'
    })
    await expect(page.getByText('Hide the feed')).toBeInViewport({ ratio: 1 })

    await twoBranches(editor)
    await editor.node(1, (node) => {
      for (const knowsOrigin of [false, true]) {
        const element = document.body.appendChild(document.createElement('p'))
        element.className = 'stray'
        node.addCustomWidget({
          name: `stray ${knowsOrigin}`,
          draw(context) {
            const { e, f } = context.getTransform()
            const { left, top } = knowsOrigin ? context.canvas.getBoundingClientRect() : {}
            const place = { left: `${e + (left ?? 0)}px`, top: `${f + (top ?? 0)}px` }
            Object.assign(element.style, { position: 'absolute', margin: 0, ...place })
          },
        })
      }
    })
    const places = () =>
      page.$$eval('.stray', (all) =>
        all.map((each) => each.getBoundingClientRect()).map(({ x, y }) => ({ x, y })),
      )
    const corner = await editor.at(60, 100)
    await expect.poll(places).toEqual([corner, corner])
    await page.evaluate(() => app.extensionManager.sidebarTab.toggleSidebarTab('workflows'))
    await expect.poll(async () => (await editor.at(60, 100)).x).toBeGreaterThan(corner.x)
    const beside = await editor.at(60, 100)
    await expect.poll(places).toEqual([beside, beside])
  })

  test('workflow objects save, rename, close and open', async ({ editor, page }) => {
    await twoBranches(editor)
    const seen = await page.evaluate(async () => {
      const { workflow } = app.extensionManager
      const first = workflow.activeWorkflow
      await first.saveAs('workflows/one.json')
      await workflow.renameWorkflow(first, 'workflows/kept/two.json')
      await workflow.closeWorkflow(first)
      await workflow.syncWorkflows()
      const file = workflow.getWorkflowByPath('workflows/kept/two.json')
      const closed = [workflow.isOpen(file), (await file.load()).activeState.nodes.length]
      await workflow.openWorkflow(file)
      const refusal = await file.rename('workflows/../out.json').catch(() => 'refused')
      return [closed, workflow.isActive(file), workflow.activeWorkflow.fullFilename, refusal]
    })
    expect(seen).toEqual([[false, 4], true, 'two.json', 'refused'])
    expect(await editor.types()).toHaveLength(4)
  })
})

test('a node that paints its own results gets no preview, and a picture’s menu has what packs seek', async ({
  editor,
  page,
  weft,
}) => {
  await serveScripts(page, {
    'viewer/main.js': script(({ app }) =>
      app.registerExtension({
        name: 'viewer',
        beforeRegisterNodeDef({ prototype }) {
          prototype.getExtraMenuOptions = function (_canvas, items) {
            if (!this.imgs) return
            const at = items.findIndex((item) => item.content === 'Save Image')
            items.splice(at + 1, 0, { content: 'Send on' })
          }
        },
        setup() {
          class Viewer extends LGraphNode {
            comfyClass = 'PreviewImage'
            constructor() {
              super('Viewer')
              this.addInput('images', 'IMAGE')
            }
            onExecuted({ images: [file] }) {
              const src = `api/view?${new URLSearchParams(file)}`
              this.imgs = [Object.assign(new Image(), { src })]
            }
          }
          LiteGraph.registerNodeType('Viewer', Viewer)
        },
      }),
    ),
  })
  await editor.goto(weft.url)
  await editor.build(
    [
      ['EmptyImage', [60, 100], { width: 24 }],
      ['PreviewImage', [500, 100]],
      ['Viewer', [500, 500]],
    ],
    [
      [1, 0, 2, 'images'],
      [1, 0, 3, 'images'],
    ],
  )
  await editor.run()
  await widthOfResult(editor, 2).toBe(24)
  await widthOfResult(editor, 3).toBe(24)
  await editor.frame()
  expect(await editor.node(3, ({ widgets = [] }) => widgets.length)).toBe(0)

  await editor.rightClick(editor.at(570, 220))
  await expect(page.getByRole('menuitem').nth(2)).toHaveText('Save picture')
  await expect(page.getByRole('menuitem').nth(3)).toHaveText('Send on')
})
