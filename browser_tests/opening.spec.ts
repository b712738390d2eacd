import fs from 'node:fs/promises'
import { exif, png, webp } from '../src/workflow/files/testing/images'
import { expect, test } from './fixtures'

const node = (id, type, fields = {}) => ({
  id,
  type,
  pos: [id * 340, 100],
  size: [300, 200],
  ...fields,
})
const workflowOf = (...nodes) => JSON.stringify({ nodes, links: [], version: 0.4 })

async function fileOf(name, contents) {
  await fs.mkdir(test.info().outputDir, { recursive: true })
  await fs.writeFile(test.info().outputPath(name), contents)
  return test.info().outputPath(name)
}

async function exported(editor, item) {
  const download = editor.page.waitForEvent('download')
  await editor.mainMenu('Workflow', item)
  return fs.readFile(await (await download).path(), 'utf8')
}

test.use({ permissions: ['clipboard-read', 'clipboard-write'] })

test('open by Ctrl+O, by drop and by paste', async ({ editor, page }) => {
  const chooser = page.waitForEvent('filechooser')
  await editor.press('Control+o')
  const fromLargerScreen = { ds: { scale: 1, offset: [page.viewportSize().width - 500, 0] } }
  const one = JSON.stringify({ nodes: [node(1, 'ImageInvert')], extra: fromLargerScreen })
  await (await chooser).setFiles(await fileOf('one.json', one))
  await expect.poll(() => editor.types()).toEqual(['ImageInvert'])
  const [left, , width] = await page.evaluate(() => [...app.canvas.ds.visible_area])
  expect(left + width / 2).toBeCloseTo(340 + 300 / 2, 0)
  await expect(page).toHaveTitle(/^one/)

  await editor.dropFile(
    await fileOf('misnamed.png', webp(exif({ workflow: workflowOf(node(1, 'ImageFlip')) }))),
  )
  await expect.poll(() => editor.types()).toEqual(['ImageFlip'])

  const prompt = {
    1: { class_type: 'EmptyImage', inputs: { width: 8 } },
    2: { class_type: 'SaveImage', inputs: { images: ['1', 0] } },
  }
  await page.evaluate(
    (text) => navigator.clipboard.writeText(text),
    '```json\n' + JSON.stringify(prompt) + '\n```',
  )
  await editor.press('Control+v')
  await expect.poll(() => editor.links()).toEqual(['1.0>2.images'])
  expect(await editor.value(1, 'width')).toBe(8)
})

test('a damaged file says where, and leaves the open workflow alone', async ({ editor }) => {
  const before = await editor.saved()
  await editor.dropFile(await fileOf('broken.json', '{\n  "nodes": [,]\n}'))
  await expect(editor.toast('“broken.json” could not be opened')).toContainText('line 2')
  expect(await editor.saved()).toEqual(before)
})

test('a picture with no workflow becomes a loader, or fills the one that it is dropped on', async ({
  editor,
}) => {
  await editor.build([['ImageInvert', [60, 100]]])
  await editor.dropFile(await fileOf('plain one.png', png()), editor.at(500, 200))
  await expect.poll(() => editor.types()).toEqual(['ImageInvert', 'LoadImage'])
  expect(await editor.value(2, 'image')).toBe('plain one.png')
  await expect.poll(() => editor.node(2, ({ imgs }) => imgs?.[0].naturalWidth)).toBe(8)

  await editor.dropFile(
    await fileOf('with workflow.png', png({ workflow: workflowOf() })),
    editor.title(2),
  )
  await expect.poll(() => editor.value(2, 'image')).toBe('with workflow.png')
})

test('an unknown node can be edited, and is exported whole', async ({ editor }) => {
  const stranger = node(1, 'Stranger', { widgets_values: ['SEED', 'old'], mystery: { kept: true } })
  await editor.dropFile(
    await fileOf('stranger.json', workflowOf(stranger).replace('"SEED"', '18446744073709551615')),
  )
  await expect(editor.toast('The server lacks one node type')).toBeVisible()
  await editor.typeInto(1, await editor.node(1, ({ widgets }) => widgets[1].name), 'new')

  const text = await exported(editor, 'Export workflow')
  expect(text).toContain('18446744073709551615')
  expect(JSON.parse(text).nodes).toMatchObject([
    { type: 'Stranger', widgets_values: [2 ** 64, 'new'], mystery: { kept: true } },
  ])
})

test('export for the API gives the prompt', async ({ editor }) => {
  expect(JSON.parse(await exported(editor, 'Export for the API'))).toEqual(await editor.prompt())
})

test('a Markdown note is formatted, runs nothing, loads nothing and can be edited', async ({
  editor,
  page,
}) => {
  const hosts = new Set()
  page.on('request', (request) => hosts.add(new URL(request.url()).hostname))
  const text =
    '# Title\n![cat](http://pictures.invalid/cat.png)<img src="http://pictures.invalid/x" onerror="window.ran=1"><script>window.ran=1</script>'
  await editor.dropFile(
    await fileOf('note.json', workflowOf(node(1, 'MarkdownNote', { widgets_values: [text] }))),
  )
  await expect(page.getByRole('link', { name: 'cat' })).toBeVisible()
  expect([await page.evaluate(() => window.ran), hosts.has('pictures.invalid')]).toEqual([
    undefined,
    false,
  ])

  await page.getByRole('heading', { name: 'Title', exact: true }).dblclick()
  await page.locator('textarea').fill('## Other')
  await editor.click({ x: 300, y: 850 })
  await expect(page.getByRole('heading', { name: 'Other' })).toBeVisible()
})
