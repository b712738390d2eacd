import fs from 'node:fs/promises'
import { join } from 'node:path'
import { expect, test } from './fixtures'
import { expectAccessible, expectAccessibleInBothThemes } from './fixtures/accessibility'
import {
  downloaded,
  openPanel,
  openWithSamples,
  runElsewhere,
  SEED,
  storedGallery,
  swatch,
  tilesOf,
} from './fixtures/gallery'
import { answer, makeStorageFallible, noteOf, tabOf } from './fixtures/workspace'

const seed = ['INT', { min: 0, max: 2 ** 64, control_after_generate: true }]
test.use({ extraDefs: { Noise: { name: 'Noise', input: { required: { seed } }, output: [] } } })

test('takes in what ran unseen, once, and finds, compares and reuses it', async ({
  editor,
  page,
  weft,
}) => {
  await page.goto(`${weft.url}favicon.svg`)
  const extra = { api_key_comfy_org: 'top-secret', weft: { name: 'Night batch' } }
  const fox = swatch(0xff0000, 'fox', { seed: 'SEED', text: 'A red fox', ckpt_name: 'zoo.ckpt' })
  const foxFile = (await runElsewhere(weft, fox, extra)).outputs[2].images[0].filename
  await runElsewhere(weft, fox, extra)
  await runElsewhere(weft, swatch(0x0000ff, 'sea'))
  await editor.goto(weft.url)
  await editor.build([
    ['Noise', [40, 80]],
    ['LoadImage', [40, 300]],
  ])
  await openPanel(page, 'Gallery')
  const tiles = tilesOf(page)
  await expect(tiles).toHaveCount(2)
  expect(await storedGallery(page)).toContain(SEED)
  expect(await storedGallery(page)).not.toContain('top-secret')
  await expectAccessibleInBothThemes(page, 'aside')

  for (const query of ['RED fox', 'zoo', 'night']) {
    await page.getByRole('searchbox').fill(query)
    await expect(tiles).toHaveAccessibleName(/^fox.*Night batch/)
  }
  await page.getByRole('searchbox').clear()

  const viewer = page.getByRole('dialog')
  await tiles.first().click()
  await expect(viewer.getByRole('img')).toBeVisible()
  await editor.press('c')
  await expect(viewer.getByRole('slider')).toBeAttached()
  await expect(viewer.getByRole('region', { name: 'Details' })).toContainText(
    /color\s*A\s*255\s*B\s*16711680/,
  )
  await expectAccessible(page, '[role=dialog]')
  await editor.press('c')
  await expect(viewer).toContainText(SEED)
  const file = await downloaded(page, () => editor.press('d'))
  expect([file.name, file.at(5, 5)]).toEqual([foxFile, [255, 0, 0]])

  await editor.press('s')
  await expect(editor.toast(SEED)).toBeVisible()
  expect(await editor.value(1, 'control_after_generate')).toBe('fixed')

  async function dragTo(place) {
    await tiles.last().hover()
    await page.mouse.down()
    await page.mouse.move(place.x, place.y, { steps: 3 })
    await page.mouse.up()
  }
  await dragTo(await editor.title(2))
  await expect.poll(() => editor.value(2, 'image')).toBe(foxFile)
  await dragTo(await editor.at(500, 200))
  await expect.poll(() => editor.types()).toEqual(['LoadImage', 'LoadImage', 'Noise'])

  await tiles.first().click({ button: 'right' })
  await editor.choose('Remove from the gallery')
  await expect(tiles).toHaveCount(1)
  await runElsewhere(weft, swatch(0x00ff00, 'leaf'))
  await editor.goto(weft.url)
  await openPanel(page, 'Gallery')
  await expect(tiles.first()).toHaveAccessibleName(/^leaf/)
  await expect(tiles).toHaveCount(2)
})

test('outlives the files, and stays within its room', async ({ editor, page, weft }) => {
  const tiles = tilesOf(page)
  const viewer = page.getByRole('dialog')
  async function runColour(color: number) {
    await editor.node(
      1,
      (node, color) => (node.widgets.find(({ name }) => name === 'color').value = color),
      color,
    )
    await editor.run()
  }
  await editor.build(
    [
      ['EmptyImage', [20, 80], { width: 600, height: 600 }],
      ['SaveImage', [400, 80], { filename_prefix: 'room/it' }],
    ],
    [[1, 0, 2, 'images']],
  )
  await openPanel(page, 'Gallery')
  for (const color of [1, 2, 3]) {
    await runColour(color)
    await expect(tiles).toHaveCount(color)
  }
  await tiles.last().click({ button: 'right' })
  await editor.choose('Add to favourites')
  const bytesOfFavourite = async () =>
    JSON.parse(await storedGallery(page))[0].find((each) => each.isFavourite)?.bytes
  const path = (count: number) => join(weft.data, `output/room/it_0000${count}_.png`)
  await expect.poll(bytesOfFavourite).toBeGreaterThan((await fs.stat(path(1))).size)

  await fs.rename(path(1), path(2))
  await fs.rm(path(3))
  await tiles.first().click()
  await expect(viewer).toContainText(
    'The server no longer has it_00003_.png. This is the small copy',
  )
  await expect(viewer.getByRole('img')).toHaveJSProperty('naturalWidth', 512)
  await editor.press('ArrowRight')
  await expect(viewer).toContainText('it_00002_.png is now another file')
  await editor.press('Delete')
  await editor.toast('Removed from the gallery').getByText('Undo').click({ trial: true })
  await editor.press('Control+z')
  await expect(viewer).toContainText('2 of 3')
  await editor.press('End')
  await expect(viewer.getByRole('img')).toHaveJSProperty('naturalWidth', 600)
  await editor.press('Escape')

  await page.getByRole('listbox').press('Control+a')
  await editor.press('Delete')
  await answer(editor, 'Remove')
  await expect(tiles).toHaveCount(0)
  await page.getByRole('button', { name: 'Undo' }).filter({ hasText: 'Undo' }).click()
  await expect(tiles).toHaveCount(3)

  await page.evaluate(() => (navigator.storage.estimate = async () => ({ quota: 2 })))
  await runColour(4)
  await expect(editor.toast('Favourites take all its room')).toBeVisible()
  await expect(tiles).toHaveAccessibleName(/^it_00001.*Favourite/)
})

test('opens the first stored format, and gives way to drafts', async ({ editor, page, weft }) => {
  await openWithSamples(editor, weft, 'gallery-1', 'sweeps-1')
  await openPanel(page, 'Sweeps')
  await page.getByRole('button', { name: /^steps studio/ }).click()
  await expect(page.getByRole('cell')).toHaveText([
    '',
    /Failed.*Out of memory/,
    /Too many steps/,
    'Not queued',
  ])
  await editor.press('Escape')

  await openPanel(page, 'Gallery')
  await tilesOf(page).last().click()
  const viewer = page.getByRole('dialog')
  await expect(viewer).toContainText('A caption, in full')
  await editor.press('ArrowLeft')
  await expect(viewer.getByRole('img', { name: 'a blue hour' })).toHaveJSProperty('naturalWidth', 8)
  await expect(viewer).toContainText('18446744073709551615')
  await editor.press('o')
  await expect(tabOf(editor, 'studio')).toBeVisible()
  await expect(noteOf(editor)).toHaveValue('kept with the picture')

  await page.evaluate(makeStorageFallible)
  await page.evaluate(() => {
    // As on a full disk: nothing more fits until something is deleted.
    const { delete: remove } = IDBObjectStore.prototype
    window.isStorageFull = true
    IDBObjectStore.prototype.delete = function (key) {
      if (this.name === 'pictures') window.isStorageFull = false
      return remove.call(this, key)
    }
  })
  await noteOf(editor).fill('an edit that must be kept')
  await expect(editor.toast('no room for your drafts')).toBeVisible()
  await expect(tilesOf(page)).toHaveAccessibleName(/Favourite/)
})
