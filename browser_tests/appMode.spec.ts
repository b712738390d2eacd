import { png } from '../src/workflow/files/testing/images'
import { expect, test } from './fixtures'
import { expectAccessibleInBothThemes } from './fixtures/accessibility'
import { glb, putOutputs, stripes } from './fixtures/media'
import { answer, filesOf } from './fixtures/workspace'

test('an author makes an app, and a visitor runs it from its link on a phone', async ({
  editor,
  page,
  weft,
  browser,
}) => {
  await editor.build(
    [
      ['LoadImage', [60, 100], { image: 'left at home.png' }],
      ['ImageScaleBy', [450, 100]],
      ['SaveImage', [800, 100]],
    ],
    [
      [1, 0, 2, 'image'],
      [2, 0, 3, 'images'],
    ],
  )
  await page.evaluate(() => app.graph.convertToSubgraph([app.graph.getNodeById(2)]))
  const types = await editor.types()
  await editor.press('Control+a', 'Control+c', 'Alt+m')
  await expect(page.getByText('This form is a suggestion')).toBeVisible()
  await expect(page.getByRole('application')).toHaveCount(0)
  await editor.press('Control+a', 'Delete', 'Control+v')
  expect(await editor.types()).toEqual(types)

  await page.getByRole('button', { name: 'Edit the app' }).first().click()
  await page.getByRole('button', { name: 'Add an input' }).click()
  await page.keyboard.type('scale_by')
  await page.getByRole('option', { name: 'Scale by' }).click()
  await page.getByRole('textbox', { name: /scale_by/ }).fill('Enlarge by')
  await page.getByRole('textbox', { name: /SaveImage/ }).fill('Poster')
  await page.getByRole('button', { name: 'Move up', disabled: false }).click()
  await page.getByRole('checkbox', { name: 'Open this workflow as an app' }).check()
  await page.getByRole('button', { name: 'Save and copy' }).click()
  await answer(editor, 'Save', 'print shop/Posters & co')
  const toast = await editor.toast('link is copied').textContent()
  const link = new URL(/http\S+/.exec(toast)[0])

  const file = await filesOf(weft).read('print shop/Posters & co')
  expect(file.extra).toMatchObject({
    linearMode: true,
    linearData: {
      inputs: [
        ['4', 'scale_by'],
        ['1', 'image'],
      ],
      outputs: ['3'],
    },
  })
  expect(file.nodes.find(({ id }) => id === 4).inputs.at(-1).label).toBe('Enlarge by')

  const viewport = { width: 390, height: 844 }
  const phone = await browser.newPage({ viewport, hasTouch: true, isMobile: true })
  const strays = []
  await phone.route('**/*', (route) => {
    const url = route.request().url()
    if (!url.startsWith(`${weft.url}studio/`)) strays.push(url)
    return route.continue({ url: url.replace('/studio/', '/') })
  })
  await phone.addInitScript(() => {
    window.WebSocket = class extends WebSocket {
      constructor(url) {
        super(url.replace('/studio/', '/'))
      }
    }
  })
  await phone.goto(`${weft.url}studio/${link.search}`)
  const fields = phone.getByRole('region', { name: 'Inputs' }).getByRole('group')
  await expect(fields).toHaveText([/^Enlarge by/, /^Image.*choose one from the list/])
  await phone.getByRole('textbox', { name: 'Enlarge by' }).fill('3')
  const chooser = phone.waitForEvent('filechooser')
  await phone.getByRole('button', { name: 'Upload a file' }).tap()
  const upload = { name: 'left at home.png', mimeType: 'image/png', buffer: Buffer.from(png()) }
  await (await chooser).setFiles(upload)
  await phone.getByRole('button', { name: 'Paint a mask' }).tap()
  const maskEditor = phone.getByRole('dialog', { name: 'Mask editor' })
  await maskEditor.getByRole('button', { name: 'Invert' }).tap()
  await maskEditor.getByRole('button', { name: 'Save' }).tap()
  await expect(fields.getByRole('img')).toHaveAttribute('src', /clipspace/)
  await phone.getByRole('button', { name: 'Run' }).tap()

  const results = phone.getByRole('region', { name: 'Results' })
  const side = await fields.getByRole('img').evaluate(({ naturalWidth }) => naturalWidth)
  await expect(results.getByRole('img')).toHaveJSProperty('naturalWidth', side * 3)
  await expect(results.getByRole('img')).toBeInViewport()
  await expect(results).toContainText('Poster')
  await expectAccessibleInBothThemes(phone, '.app-view')
  await phone.getByRole('button', { name: 'Save and copy' }).tap()
  await expect(phone.locator('[data-toast]')).toContainText(`/studio/${link.search}`)
  expect(strays).toEqual([])

  await phone.goto(`${weft.url}studio/?app=gone`)
  await expect(phone.getByText('has no saved workflow of this name')).toBeVisible()
  await phone.getByRole('button', { name: 'Graph' }).tap()
  await expect(phone.getByRole('application')).toBeVisible()
  expect(phone.url()).toBe(`${weft.url}studio/`)
  await phone.close()
})

test('a widget joins the app from its menu, and an emptied app stays empty', async ({
  editor,
  page,
}) => {
  await editor.build([['EmptyImage', [60, 100]]])
  await editor.rightClick(editor.widget(1, 'batch_size'))
  await editor.choose('Use as an input of the app')
  await editor.toast('“Batch size” is in the app').getByText('Edit the app').click()
  const remove = page.getByRole('button', { name: 'Remove' })
  for (let left = 3; left > 0; left--) {
    await expect(remove).toHaveCount(left)
    await remove.first().click()
  }
  await expect(remove).toHaveCount(0)
  await editor.press('Control+z')
  await expect(page.getByRole('textbox', { name: /batch_size/ })).toHaveValue('Batch size')
})

test('the result view outlasts forty switches between a model and a picture', async ({
  editor,
  page,
  weft,
}) => {
  const files = { 'cube.glb': glb(), 'flat.png': await stripes(8, 8) }
  await putOutputs(weft.url, files)
  // The engine makes no models, so the run's result gains these on the way.
  const added = Object.keys(files).map((filename) => JSON.stringify({ filename, type: 'output' }))
  const withFiles = (text) => text.replaceAll('"images":[{', `"images":[${added},{`)
  await page.route('**/api/history**', async (route) =>
    route.fulfill({ body: withFiles(await (await fetch(route.request().url())).text()) }),
  )
  await page.routeWebSocket(/\/ws/, (route) =>
    route
      .connectToServer()
      .onMessage((message) =>
        route.send(typeof message === 'string' ? withFiles(message) : message),
      ),
  )
  const warnings = []
  page.on('console', (message) => warnings.push(message.text()))
  await page.setViewportSize({ width: 800, height: 450 })
  await editor.goto(weft.url)
  await editor.press('Alt+m')
  await page.getByRole('main').getByRole('button', { name: 'Run' }).click()
  await expect(page.getByRole('button', { name: 'Save Image: cube.glb' })).toBeVisible()

  await page.evaluate(async () => {
    for (let turn = 0; turn < 40; turn++) {
      const [name, shown] =
        turn % 2 ? ['cube.glb', '[aria-busy=false] canvas'] : ['flat.png', 'img']
      document.querySelector(`.app-view button[title$="${name}"]`).click()
      do await new Promise(requestAnimationFrame)
      while (!document.querySelector(`[data-result] ${shown}`))
    }
  })
  const differsFromCorner = (canvas) => {
    const redAt = (x, y) => canvas.getContext('2d').getImageData(x, y, 1, 1).data[0]
    return Math.abs(redAt(canvas.width / 2, canvas.height / 2) - redAt(0, 0))
  }
  const viewer = page.locator('[data-result] canvas')
  await expect.poll(() => viewer.evaluate(differsFromCorner)).toBeGreaterThan(10)
  expect(warnings.filter((text) => /too many active WebGL/i.test(text))).toEqual([])
})
