import fs from 'node:fs'
import http from 'node:http'
import { once } from 'node:events'
import { createProxyServer } from 'httpxy'
import { expect, test } from './fixtures'
import { script, serveScripts } from './fixtures/packs'

const modules = JSON.parse(fs.readFileSync('src/extensions/modules.json', 'utf8'))

/** Imports every module URL, and returns the exports that have no value. */
function emptyExports(page) {
  return page.evaluate(async (urls) => {
    const loaded = await Promise.all(urls.map((url) => import(new URL(url, location.href).href)))
    return loaded.flatMap((module, index) =>
      Object.keys(module).flatMap((name) => (module[name] ? [] : `${urls[index]} ${name}`)),
    )
  }, Object.keys(modules))
}

test('with no packs, the legacy surface waits until a module URL is imported', async ({
  editor,
  page,
}) => {
  await expect(page.locator('.comfy-menu')).toHaveCount(0)
  expect(await emptyExports(page)).toEqual([])
  await expect(page.locator('.comfy-menu')).toHaveCount(1)
  expect(await page.evaluate(async () => (await import('/scripts/app.js')).app === app)).toBe(true)

  await editor.run()
  await expect.poll(() => page.evaluate(() => Object.keys(app.nodeOutputs))).not.toEqual([])
  const tags = await page.evaluate(async () => {
    const [file] = Object.values(app.nodeOutputs).flatMap(({ images }) => images)
    return comfyAPI.pnginfo.getPngMetadata(await (await fetch(app.api.viewURL(file))).blob())
  })
  expect(JSON.parse(tags.workflow).nodes).toHaveLength((await editor.types()).length)
  expect(JSON.parse(tags.prompt)).toEqual(await editor.prompt())
})

test('scripts, modules and routes work under a URL prefix', async ({ editor, page, weft }) => {
  const proxy = createProxyServer({ target: weft.url })
  const outside: string[] = []
  const server = http.createServer((request, response) => {
    if (!request.url.startsWith('/studio/')) outside.push(request.url)
    request.url = request.url.replace('/studio', '')
    proxy.web(request, response).catch(() => response.destroy())
  })
  await once(server.listen(0, '127.0.0.1'), 'listening')
  await serveScripts(page, {
    'sample/main.js': script(async ({ api }) => {
      window.seen = { url: api.apiURL('/sample'), isOk: (await api.fetchApi('/system_stats')).ok }
    }),
  })
  try {
    await editor.goto(`http://127.0.0.1:${server.address().port}/studio/`)
    expect(await page.evaluate(() => seen)).toEqual({ url: '/studio/api/sample', isOk: true })
    expect(await emptyExports(page)).toEqual([])
    expect(outside).toEqual([])
  } finally {
    server.closeAllConnections()
    server.close()
  }
})

test.describe('while a script is evaluated', () => {
  const ANCHORS =
    `#comfy-file-input #comfy-refresh-button #autoQueueCheckbox #comfy-load-default-button
    .comfy-settings-btn .comfy-menu #graph-canvas .graph-canvas-container .comfyui-body-top
    .comfyui-body-bottom .comfyui-body-left .comfyui-body-right #queue-button #comfy-save-button
    #comfy-load-button link[rel~=icon] .comfyui-menu-right`.split(/\s+/)
  test.use({
    scripts: {
      'core/official.js': 'window.ranOfficialScript = true',
      'sample/early.js': `
        import { $el, ComfyDialog } from '../../scripts/ui.js'
        import { ComfyButton } from '../../scripts/ui/components/button.js'
        window.missing = ${JSON.stringify(ANCHORS)}.filter((anchor) => !document.querySelector(anchor))
        window.found = [LiteGraph, LGraph, LGraphNode, LGraphGroup, LGraphCanvas, LLink, graph,
          comfyAPI.api.api, app.handleFile, app.ui.dialog, app.ui.settings.settingsLookup['Comfy.Locale'],
          app.extensionManager.command.commands, app.ui.settings.getSettingValue('Comfy.CustomColorPalettes')]
        class Greeting extends ComfyDialog {
          createButtons() { return [$el('button', { onclick: () => this.close() }, 'Thanks')] }
        }
        const action = () => new Greeting().show('<b>Hello</b><img src=x onerror="window.wasRun = true">')
        app.menu.settingsGroup.append(new ComfyButton({ icon: 'puzzle', content: 'Greet', action }))
        $el('div', { parent: document.querySelector('.comfyui-body-top'), style: { height: '20px' } })`,
    },
  })

  test('the globals and the old page are there for it to use', async ({ editor: _, page }) => {
    expect(
      await page.evaluate(() => ({
        missing,
        unset: found.flatMap((value, index) => (value ? [] : index)),
        level: __COMFYUI_FRONTEND_VERSION__,
        ranOfficialScript: 'ranOfficialScript' in window,
      })),
    ).toEqual({ missing: [], unset: [], level: '1.45.19', ranOfficialScript: false })
    expect((await page.getByRole('banner').boundingBox()).y).toBe(20)

    await page.getByRole('button', { name: 'Greet' }).click()
    const dialog = page.getByRole('dialog')
    await expect(dialog.locator('b')).toHaveText('Hello')
    await expect(dialog.locator('img')).not.toHaveAttribute('onerror')
    await dialog.getByRole('button', { name: 'Thanks' }).click()
    await expect(dialog).toBeHidden()
    await expect
      .poll(() =>
        page
          .locator('.mdi-puzzle')
          .evaluate((icon) => getComputedStyle(icon, '::before').fontFamily),
      )
      .toContain('Material Design Icons')
  })
})

test.describe('wrappers', () => {
  test.use({
    scripts: {
      'sample/wrap.js': script(({ app, api }) => {
        window.calls = []
        function record(owner, name, keepsThis = true) {
          const original = owner[name]
          owner[name] = function (...args) {
            calls.push(`${owner === api ? 'api' : 'app'}.${name}`)
            return original.apply(keepsThis ? this : undefined, args)
          }
        }
        for (const name of [
          'queuePrompt',
          'loadGraphData',
          'handleFile',
          'loadApiJson',
          'clean',
          'refreshComboInNodes',
        ])
          record(app, name)
        record(app, 'graphToPrompt', false)
        for (const name of ['queuePrompt', 'getNodeDefs']) record(api, name)
        const { adjustMouseEvent } = LGraphCanvas.prototype
        LGraphCanvas.prototype.adjustMouseEvent = function (event) {
          adjustMouseEvent.call(this, event)
        }
        const { apiURL } = api
        api.apiURL = (route) =>
          apiURL.call(api, route === '/sample/stats' ? '/system_stats' : route)
        api.addEventListener('sample.news', ({ detail }) => (window.news = detail))
      }),
    },
  })

  test('round app and api see what the user does', async ({ editor, page }) => {
    const takeCalls = () => page.evaluate(() => calls.splice(0))
    expect(await takeCalls()).toEqual(
      expect.arrayContaining(['api.getNodeDefs', 'app.loadGraphData']),
    )

    await editor.run()
    await expect.poll(() => page.evaluate(() => Object.keys(app.nodeOutputs))).not.toEqual([])
    expect(await takeCalls()).toEqual(['app.queuePrompt', 'app.graphToPrompt', 'api.queuePrompt'])

    const buffer = Buffer.from(JSON.stringify(await editor.prompt()))
    await takeCalls()
    await page
      .locator('#comfy-file-input')
      .setInputFiles({ name: 'a.json', mimeType: 'application/json', buffer })
    await expect
      .poll(() => page.evaluate(() => calls))
      .toEqual(['app.handleFile', 'app.loadApiJson', 'app.loadGraphData', 'app.clean'])
    expect(await page.evaluate(() => app.nodeOutputs)).toEqual({})

    await takeCalls()
    await page.evaluate(() => document.getElementById('comfy-refresh-button').onclick())
    expect(await takeCalls()).toEqual(['app.refreshComboInNodes', 'api.getNodeDefs'])
  })

  test('that drop a result do not stop a file from being dropped', async ({ editor }, info) => {
    const path = info.outputPath('empty.json')
    fs.writeFileSync(path, '{"nodes":[]}')
    await editor.dropFile(path)
    await expect.poll(() => editor.types()).toEqual([])
  })

  test('reach routes and socket messages of their own', async ({ editor, page, weft }) => {
    await page.routeWebSocket(/\/ws\?/, (socket) =>
      socket.onMessage(() =>
        socket.send(JSON.stringify({ type: 'sample.news', data: { count: 3 } })),
      ),
    )
    await editor.goto(weft.url)
    await page.evaluate(() => app.api.socket.send('{}'))
    await expect.poll(() => page.evaluate(() => window.news)).toEqual({ count: 3 })
    const stats = await page.evaluate(async () => (await app.api.fetchApi('/sample/stats')).json())
    expect(stats).toHaveProperty('system')
  })
})

test.describe('pictures', () => {
  test.use({ scripts: { 'sample/main.js': '' } })

  test('that a pack puts in app.nodeOutputs are shown, and pass through the clipspace', async ({
    editor,
    page,
  }) => {
    await editor.build([
      ['PreviewImage', [100, 100]],
      ['LoadImage', [600, 100], { image: 'other.png' }],
    ])
    await page.evaluate(() => {
      app.nodeOutputs[1] = { images: [{ filename: 'example.png', subfolder: '', type: 'input' }] }
      app.graph.setDirtyCanvas(true)
    })
    await expect.poll(() => editor.node(1, (node) => node.imgs?.length)).toBe(1)
    await editor.rightClick(editor.title(1))
    await editor.choose('Copy (Clipspace)')
    await editor.expectOneStep(async () => {
      await editor.rightClick(editor.title(2))
      await editor.choose('Paste (Clipspace)')
    })
    expect(await editor.value(2, 'image')).toBe('example.png [input]')
  })

  test('a group node that a pack registers is added as a subgraph', async ({ editor, page }) => {
    await editor.build([['PreviewImage', [100, 100]]])
    await page.evaluate(async () => {
      const nodes = [0, 1].map((index) => ({
        ...LiteGraph.createNode('ImageInvert').serialize(),
        index,
      }))
      const data = { nodes, links: [[0, 0, 1, 0, 1, 'IMAGE']], external: [] }
      await new comfyAPI.groupNode.GroupNodeConfig('Twice', data).registerType('samples')
      app.graph.add(LiteGraph.createNode('samples>Twice'))
    })
    const inner = await page.evaluate(() =>
      app.graph.nodes[1].subgraph.nodes.map(({ type }) => type),
    )
    expect(inner).toEqual(['ImageInvert', 'ImageInvert'])
  })
})

test.describe('habits of packs', () => {
  test.use({
    scripts: {
      'sample/main.js': script(({ app }) => {
        const onChange = (value) => seen.push(value)
        app.registerExtension({
          name: 'sample',
          settings: [{ id: 'Sample.Size', type: 'number', defaultValue: 3, onChange }],
          nodeCreated(node) {
            if (node.comfyClass !== 'ImageInvert') return
            const widget = node.addWidget('text', 'note', '')
            widget.serializeValue = ({ node }) => node.type
            node.addInput('note', '*', { widget })
          },
        })
        const seen = (window.seen = [])
      }),
    },
  })

  test('an early onChange runs, and a slot that holds a widget is saved', async ({
    editor,
    page,
  }) => {
    expect(await page.evaluate(() => seen)).toEqual([3])
    await editor.build([['ImageInvert', [100, 100]]])
    expect((await editor.saved()).nodes[0].inputs[1].widget).toEqual({ name: 'note' })
    expect((await editor.prompt())[1].inputs.note).toBe('ImageInvert')
  })
})
