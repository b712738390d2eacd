import http from 'node:http'
import { createProxyServer } from 'httpxy'
import { png } from '../src/workflow/files/testing/images'
import { expect, test } from './fixtures'
import { expectAccessibleInBothThemes } from './fixtures/accessibility'
import { noteOf, noteWorkflow } from './fixtures/workspace'

const row = (page, name) => page.getByRole('treeitem', { name, exact: true })
const onCanvas = (x, y) => ({ targetPosition: { x, y } })

test('the node library adds, bookmarks and explains nodes', async ({ editor, page, weft }) => {
  await editor.build([['Note', [60, 500]]])
  await editor.press('n')
  await page.getByRole('searchbox').fill('imageblur')
  await editor.expectOneStep(() =>
    row(page, 'Blur Image').dragTo(page.locator('#graph-canvas'), onCanvas(300, 200)),
  )
  expect(await editor.node(2, ({ type, pos }) => [type, pos])).toEqual(['ImageBlur', [300, 200]])

  await row(page, 'Blur Image').click({ button: 'right' })
  await editor.choose('Bookmark')
  await page.getByRole('searchbox').clear()
  await expect(page.getByRole('treeitem').first()).toHaveText('Blur Image')
  await expect
    .poll(async () =>
      (await fetch(`${weft.url}api/settings/Comfy.NodeLibrary.Bookmarks.V2`)).json(),
    )
    .toEqual(['ImageBlur'])

  await editor.click(editor.title(2))
  await editor.press('F1')
  await expect(page.getByRole('article')).toContainText('blur_radius INT')
  await expectAccessibleInBothThemes(page, 'aside')
  await page.getByRole('button', { name: 'Back' }).click()
  await page.route('**/docs/ImageBlur/en.md', (route) =>
    route.fulfill({ body: '## From the server' }),
  )
  await editor.press('F1')
  await expect(page.getByRole('heading', { name: 'From the server' })).toBeVisible()
})

test.describe(() => {
  const names = Array.from({ length: 5000 }, (_, index) => `styles/ink ${index}.safetensors`)
  const loader = (name, more = {}) => ({
    name,
    input: { required: { lora_name: [names], ...more } },
    output: ['MODEL'],
  })
  test.use({
    extraDefs: { Fancy: loader('Fancy'), LoraLoader: loader('LoraLoader', { model: ['MODEL'] }) },
  })

  test('the model library makes and fills loaders, and renders few of its 5,000 rows', async ({
    editor,
    page,
  }) => {
    await page.route('**/experiment/models', (route) =>
      route.fulfill({ json: [{ name: 'loras' }] }),
    )
    await page.route('**/experiment/models/loras', (route) =>
      route.fulfill({ json: names.map((name) => ({ name, size: 1.5e9 })) }),
    )
    await page.route('**/view_metadata/loras?*', (route) =>
      route.fulfill({ json: { trigger: '<b>ink</b>' } }),
    )
    await editor.build([['Fancy', [60, 100]]])
    await editor.press('m')
    await row(page, 'loras').click()
    await editor.press('ArrowDown', 'ArrowRight', 'End')
    await expect(row(page, 'ink 4999.safetensors')).toBeVisible()
    expect(await page.getByRole('treeitem').count()).toBeLessThan(60)

    await expectAccessibleInBothThemes(page, 'aside')
    await row(page, 'ink 4999.safetensors').dragTo(page.locator('#graph-canvas'), onCanvas(150, 85))
    await expect.poll(() => editor.value(1, 'lora_name')).toBe(names[4999])
    await row(page, 'ink 4998.safetensors').dragTo(
      page.locator('#graph-canvas'),
      onCanvas(500, 400),
    )
    await expect.poll(() => editor.types()).toEqual(['Fancy', 'LoraLoader'])
    expect(await editor.value(2, 'lora_name')).toBe(names[4998])

    await row(page, 'ink 4998.safetensors').click({ button: 'right' })
    await editor.choose('Details')
    await expect(page.getByRole('definition')).toHaveText([
      `loras/${names[4998]}`,
      '1.5 GB',
      '<b>ink</b>',
    ])
  })
})

test('each of Weft’s own templates runs on the built-in engine', async ({ editor, page }) => {
  for (const title of ['Mirror', 'Silhouette', 'Soft glow']) {
    await page.getByRole('button', { name: 'Templates' }).click()
    await page.getByRole('dialog').getByRole('button', { name: title }).click()
    await expect(page).toHaveTitle(new RegExp(title))
    await editor.run()
    await expect
      .poll(() => page.evaluate(() => app.graph.findNodesByType('SaveImage')[0].imgs?.length))
      .toBe(1)
  }
})

test('under a URL prefix, templates are found and opened, and every request keeps the prefix', async ({
  editor,
  page,
  weft,
}) => {
  const template = (name, fields) => ({ name, title: name, mediaSubtype: 'png', ...fields })
  const files = {
    '/templates/index.json': JSON.stringify([
      {
        title: 'Image',
        templates: [
          template('Harbour', { models: ['Flux'] }),
          template('Rented', { tags: ['API'] }),
        ],
      },
    ]),
    '/templates/Harbour-1.png': png(),
    '/templates/Harbour.json': JSON.stringify(noteWorkflow('a harbour')),
    '/api/workflow_templates': JSON.stringify({ 'A pack': ['Sampler tricks'] }),
  }
  const strays = []
  const proxy = createProxyServer({ target: weft.url })
  const strip = (request) => {
    if (!request.url.startsWith('/tools/weft/')) strays.push(request.url)
    return (request.url = request.url.replace('/tools/weft', ''))
  }
  const server = http.createServer((request, response) =>
    strip(request) in files
      ? response.end(files[request.url])
      : proxy.web(request, response).catch(() => {}),
  )
  server.on(
    'upgrade',
    (request, socket, head) =>
      strip(request) && proxy.ws(request, socket, {}, head).catch(() => {}),
  )
  await new Promise((listening) => server.listen(0, '127.0.0.1', listening))

  await editor.goto(`http://127.0.0.1:${server.address().port}/tools/weft/`)
  await expect(page.getByText('Connected', { exact: true })).toBeVisible()
  await page.getByRole('button', { name: 'Templates' }).click()
  const dialog = page.getByRole('dialog')
  const card = (name) => dialog.getByRole('button', { name })
  await card('A pack').click()
  await expect(card('Sampler tricks')).toBeVisible()
  await card('Image').click()
  await expect(card('Rented')).toBeVisible()
  await expectAccessibleInBothThemes(page, '[role=dialog]')
  await dialog.getByLabel('Runs on').selectOption('Local only')
  await expect(card('Rented')).toHaveCount(0)
  await dialog.getByRole('searchbox').fill('flux')
  await expect(card('Harbour').locator('img')).toHaveJSProperty('naturalWidth', 8)
  await card('Harbour').click()
  await expect(noteOf(editor)).toHaveValue('a harbour')
  expect(strays).toEqual([])

  await page.goto('about:blank')
  server.closeAllConnections()
  server.close()
})
