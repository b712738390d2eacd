import fs from 'node:fs/promises'
import { join } from 'node:path'
import sharp from 'sharp'
import { png } from '../src/workflow/files/testing/images'
import { expect, test } from './fixtures'

const resultOf = (editor, id) => editor.node(id, (node) => node.imgs?.[0]?.src)

test('drop a picture, edit, rewire, run, and drop the result to get the workflow back', async ({
  editor,
  page,
  weft,
}, info) => {
  await editor.build(
    [
      ['EmptyImage', [60, 80], { width: 32, height: 16, color: 0x102030 }],
      ['ImageInvert', [420, 300]],
      ['SaveImage', [700, 80]],
    ],
    [
      [1, 0, 2, 'image'],
      [1, 0, 3, 'images'],
    ],
  )
  const source = info.outputPath('source.png')
  const extra = { ds: { scale: 1, offset: [0, 0] } }
  await fs.mkdir(info.outputDir, { recursive: true })
  await fs.writeFile(
    source,
    png({ workflow: JSON.stringify({ ...(await editor.saved()), extra }) }),
  )
  await editor.mainMenu('Workflow', 'New')
  expect(await editor.types()).toEqual([])

  await editor.dropFile(source)
  await expect.poll(() => editor.types()).toEqual(['EmptyImage', 'ImageInvert', 'SaveImage'])
  await editor.frame()
  await editor.typeInto(1, 'width', '48')
  await editor.drag(editor.output(2), editor.input(3, 'images'))
  expect(await editor.links()).toEqual(['1.0>2.image', '2.0>3.images'])
  const edited = await editor.saved()

  await editor.run()
  await expect.poll(() => resultOf(editor, 3)).toBeTruthy()
  const result = join(
    weft.data,
    'output',
    new URL(await resultOf(editor, 3)).searchParams.get('filename')!,
  )
  const { data, info: size } = await sharp(result).raw().toBuffer({ resolveWithObject: true })
  expect(size).toMatchObject({ width: 48, height: 16, channels: 3 })
  const inverted = [0xef, 0xdf, 0xcf]
  expect(data.every((level, index) => Math.abs(level - inverted[index % 3]) <= 1)).toBe(true)

  await editor.frame()
  const { x, y } = await editor.at(830, 220)
  const onScreen = await sharp(await page.screenshot({ clip: { x, y, width: 1, height: 1 } }))
    .raw()
    .toBuffer()
  expect([...onScreen.subarray(0, 3)]).toEqual([...data.subarray(0, 3)])

  await editor.mainMenu('Workflow', 'New')
  await editor.dropFile(result)
  await expect.poll(() => editor.saved()).toEqual(edited)
})

test('the first workflow runs as it stands', async ({ editor }) => {
  await editor.run()
  const [save] = await editor.page.evaluate(() =>
    app.graph.findNodesByType('SaveImage').map(({ id }) => id),
  )
  await expect.poll(() => resultOf(editor, save)).toContain('type=output')
  await expect(editor.page.locator('[data-toast]')).toHaveCount(0)
})
