import { expect, inBothNodeModes, test } from './fixtures'
import { changeSetting, chooseSetting, enter, storedSettings } from './fixtures/settings'

const token = (page, name) =>
  page.evaluate(
    (name) => getComputedStyle(document.documentElement).getPropertyValue(`--weft-${name}`),
    name,
  )

test('themes follow the system, come from files, and show from the first paint', async ({
  editor,
  page,
  weft,
}) => {
  const html = page.locator('html')
  await page.emulateMedia({ colorScheme: 'light' })
  await chooseSetting(page, 'Comfy.ColorPalette', 'Same as the system')
  await expect(html).not.toHaveClass('dark-theme')
  await page.emulateMedia({ colorScheme: 'dark' })
  await expect(html).toHaveClass('dark-theme')

  const importPalette = (text) =>
    changeSetting(page, 'Comfy.ColorPalette', async (row) => {
      const chooser = page.waitForEvent('filechooser')
      await row.getByRole('button', { name: 'Import a colour palette…' }).click()
      const file = { name: 'paper.json', mimeType: 'application/json', buffer: Buffer.from(text) }
      await (await chooser).setFiles(file)
    })
  await importPalette('{ broken')
  await expect(editor.toast('“paper.json” is not a ComfyUI colour palette')).toBeVisible()
  const colors = {
    node_slot: { IMAGE: 'teal' },
    litegraph_base: { NODE_DEFAULT_BGCOLOR: '#fed', CLEAR_BACKGROUND_COLOR: 'url(favicon.svg)' },
    comfy_base: { 'comfy-menu-bg': '#fffaf0', 'fg-color': 'red; display: none' },
  }
  await importPalette(JSON.stringify({ id: 'paper', name: 'Paper', colors }))
  await expect.poll(() => token(page, 'panel')).toBe('#fffaf0')
  expect(await token(page, 'ink')).toBe('#1b1e27')
  expect(await token(page, 'canvas')).toBe('#eceef2')
  expect(await page.evaluate(() => LiteGraph.NODE_DEFAULT_BGCOLOR)).toBe('#ffeedd')
  await expect
    .poll(() => storedSettings(weft))
    .toMatchObject({
      'Comfy.ColorPalette': 'paper',
      'Weft.Theme.FollowSystem': false,
      'Comfy.CustomColorPalettes': { paper: { colors: { node_slot: { IMAGE: '#008080' } } } },
    })

  await page.route('**/assets/*.js', (route) => route.abort())
  await page.reload()
  await expect(html).not.toHaveClass('dark-theme')
  expect(await token(page, 'panel')).toBe('#fffaf0')
})

test('scale and focus mode leave the canvas sharp and the pointer exact', async ({
  editor,
  page,
}) => {
  await editor.build([
    ['EmptyImage', [100, 100]],
    ['PreviewImage', [600, 100]],
  ])
  const topBar = page.getByRole('banner')
  const canvas = page.locator('#graph-canvas')
  const sparePixels = () => canvas.evaluate((element) => element.width - element.clientWidth)
  await changeSetting(page, 'Weft.InterfaceScale', (row) =>
    enter(row.getByRole('spinbutton'), '150'),
  )
  expect((await topBar.boundingBox()).height).toBe(72)
  await expect.poll(sparePixels).toBe(0)
  await editor.drag(editor.output(1), editor.input(2, 'images'))
  expect(await editor.links()).toEqual(['1.0>2.images'])

  await editor.press('f')
  await expect(topBar).toBeHidden()
  expect(await canvas.boundingBox()).toEqual({ x: 0, y: 0, width: 1600, height: 900 })
  await expect.poll(sparePixels).toBe(0)
  await editor.dragBy(editor.title(1), 30, 40)
  expect(await editor.node(1, ({ pos }) => [...pos])).toEqual([130, 140])
  await page.getByRole('button', { name: 'Focus mode' }).click()
  await expect(topBar).toBeVisible()
})

inBothNodeModes(() => {
  test('a language translates the interface and nodes, but no file', async ({
    editor,
    page,
    vueNodes,
  }) => {
    const es = {
      nodeDefs: {
        EmptyImage: {
          display_name: 'Imagen vacía',
          inputs: { width: { name: 'ancho' } },
          outputs: { 0: { name: 'imagen' } },
        },
      },
      commands: { Comfy_Undo: { label: 'Deshacer {todo} | @' } },
      settings: { Comfy_Locale: { name: 'Idioma' } },
    }
    await page.route('**/api/i18n', (route) => route.fulfill({ json: { es } }))
    await page.evaluate(() => {
      const { fillText } = CanvasRenderingContext2D.prototype
      window.painted = new Set()
      CanvasRenderingContext2D.prototype.fillText = function (text, ...rest) {
        window.painted.add(text)
        fillText.call(this, text, ...rest)
      }
    })
    await editor.build(
      [
        ['EmptyImage', [100, 100]],
        ['PreviewImage', [600, 100]],
      ],
      [[1, 0, 2, 'images']],
    )
    const before = [await editor.saved(), await editor.prompt()]

    await changeSetting(page, 'Comfy.Locale', async (row) => {
      await row.getByRole('combobox').selectOption({ label: 'Español' })
      await expect(row).toContainText('Idioma')
    })
    await expect(page.locator('html')).toHaveAttribute('lang', 'es')
    const shownText = () =>
      vueNodes
        ? page.locator('.graph-layer').innerText()
        : page.evaluate(() => [...window.painted].join())
    for (const text of ['Imagen vacía', 'ancho', 'imagen'])
      await expect.poll(shownText).toContain(text)
    expect([await editor.saved(), await editor.prompt()]).toEqual(before)

    await page.getByRole('button', { name: 'Menú principal' }).click()
    await editor.choose('Editar')
    await expect(page.getByRole('menu').last()).toContainText('Deshacer {todo} | @')
  })
})
