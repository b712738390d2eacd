import { expect, test } from './fixtures'
import { expectAccessibleInBothThemes } from './fixtures/accessibility'
import {
  dragIn,
  expectSameAfterReload,
  halves,
  pixelsOf,
  placeIn,
  resultsOf,
  typeIn,
  uploadPicture,
} from './fixtures/painting'

const RED = [200, 30, 40, 255]
const GREEN = [20, 160, 90, 255]
const BLUE = [0, 0, 255, 255]
const MASKED = [255, 255, 255, 255]
const CLEAR = [0, 0, 0, 255]

function partsOf(page) {
  const dialog = page.getByRole('dialog', { name: 'Mask editor' })
  const button = (name) => dialog.getByRole('button', { name, exact: true })
  const save = async () => {
    await button('Save').click()
    await expect(dialog).toBeHidden()
  }
  return { dialog, button, save, sheet: dialog.locator('[data-sheet]') }
}

const build = (editor, image) =>
  editor.build(
    [
      ['LoadImage', [100, 150], { image }],
      ['PreviewImage', [500, 100]],
      ['MaskPreview', [500, 450]],
    ],
    [
      [1, 0, 2, 'images'],
      [1, 1, 3, 'mask'],
    ],
  )

async function open(editor, id = 1) {
  await editor.rightClick(editor.title(id))
  await editor.choose('Open in mask editor')
  await partsOf(editor.page).sheet.waitFor()
  await editor.frame()
}

test('a painted mask reaches a run, keeps the colours under it, and reopens in layers', async ({
  editor,
  page,
}) => {
  const { dialog, button, save, sheet } = partsOf(page)
  await uploadPicture(page, 'halves.png', await halves(RED, GREEN).png().toBuffer())
  await build(editor, 'halves.png')
  await open(editor)
  await typeIn(dialog.getByRole('textbox', { name: 'Size' }), '10')
  await dragIn(editor, sheet, [0.1, 0.2], [0.9, 0.2])
  await dragIn(editor, sheet, [0.3, 0.1], [0.3, 0.3], { button: 'right' })
  await dragIn(editor, sheet, [0.1, 0.5], [0.9, 0.5])
  await editor.press('Control+z', 'Delete')
  await dragIn(editor, sheet, [0.1, 0.6], [0.9, 0.6], { midway: () => editor.press('Escape') })
  await button('Paint').click()
  await dialog.getByRole('button', { name: /^Colour/ }).click()
  await typeIn(page.getByRole('textbox', { name: 'Hex code' }), '00f')
  await dragIn(editor, sheet, [0.1, 0.8], [0.9, 0.8])
  await expectAccessibleInBothThemes(page, '[role=dialog]')

  await editor.press('Escape')
  await expect(page.getByRole('dialog', { name: 'Save this mask?' })).toBeVisible()
  await editor.press('Escape')
  await page.route('**/upload/image', (route) => route.fulfill({ status: 507 }), { times: 1 })
  await button('Save').click()
  await expect(dialog.getByRole('alert')).toContainText('still here')
  await editor.expectOneStep(save)
  expect(await editor.value(1, 'image')).toMatch(
    /^clipspace\/clipspace-painted-masked-\d+\.png \[input\]$/,
  )

  const [picture, mask] = await resultsOf(editor, 2, 3)
  expect([mask(0.2, 0.2), mask(0.8, 0.2)]).toEqual([MASKED, MASKED])
  expect([0.2, 0.5, 0.6, 0.8].map((y) => mask(0.3, y))).toEqual(Array(4).fill(CLEAR))
  expect([picture(0.2, 0.2), picture(0.8, 0.2), picture(0.2, 0.8)]).toEqual([RED, GREEN, BLUE])

  await expectSameAfterReload(editor)
  await open(editor)
  await editor.press('i', 'x')
  await button('Clear').click()
  await save()
  const [restored, inverted] = await resultsOf(editor, 2, 3)
  expect([inverted(0.2, 0.2), inverted(0.3, 0.2)]).toEqual([CLEAR, MASKED])
  expect(restored.data.equals(await halves(RED, GREEN).raw().toBuffer())).toBe(true)
})

test.describe('with a pack, a pen and fingers', () => {
  test.use({ hasTouch: true, scripts: { 'pack/empty.js': '' } })

  test('a photo is masked upright, and a result gets a loader', async ({ editor, page }) => {
    const { dialog, button, save, sheet } = partsOf(page)
    const turned = halves(RED, GREEN).withMetadata({ orientation: 6 })
    await uploadPicture(page, 'photo.jpg', await turned.jpeg({ quality: 100 }).toBuffer())
    await build(editor, 'photo.jpg')
    await editor.node(1, (node) => {
      const { ComfyApp } = comfyAPI.app
      ComfyApp.copyToClipspace(node)
      ComfyApp.clipspace_return_node = node
      ComfyApp.open_maskeditor()
    })
    await expect(dialog).toContainText('100 × 200')
    await editor.frame()

    const session = await page.context().newCDPSession(page)
    const touch = (type, ...touchPoints) =>
      session.send('Input.dispatchTouchEvent', { type, touchPoints })
    const [middle, { width }] = [await placeIn(sheet, 0.5, 0.5), await sheet.boundingBox()]
    const fingers = (reach) =>
      [-1, 1].map((side, id) => ({ id, x: middle.x + side * reach, y: middle.y }))
    await touch('touchStart', fingers(100)[0])
    await touch('touchStart', ...fingers(100))
    await touch('touchMove', ...fingers(50))
    await touch('touchEnd')
    await expect.poll(async () => (await sheet.boundingBox()).width / width).toBeCloseTo(0.5, 1)
    await expect(button('Undo')).toBeDisabled()

    for (const [x, force] of [
      [0.25, 1],
      [0.75, 0.25],
    ]) {
      const pen = { ...(await placeIn(sheet, x, 0.75)), button: 'left', pointerType: 'pen', force }
      for (const type of ['mousePressed', 'mouseReleased'])
        await session.send('Input.dispatchMouseEvent', { type, ...pen })
    }
    await button('Select by colour').tap()
    await page.touchscreen.tap(...Object.values(await placeIn(sheet, 0.5, 0.1)))
    await save()
    expect(await page.evaluate(() => comfyAPI.app.ComfyApp.clipspace_return_node)).toBe(null)
    const [, mask] = await resultsOf(editor, 2, 3)
    expect(mask.size).toEqual([100, 200])
    expect([mask(0.9, 0.4), mask(0.25, 0.82), mask(0.75, 0.75)]).toEqual([MASKED, MASKED, MASKED])
    expect([mask(0.9, 0.6), mask(0.75, 0.82)]).toEqual([CLEAR, CLEAR])

    await expect.poll(() => editor.node(2, (node) => node.images?.length)).toBe(1)
    await editor.click(editor.title(2))
    await page.getByRole('button', { name: 'Open in mask editor' }).click()
    await button('Fill').click()
    await editor.click(placeIn(sheet, 0.5, 0.5))
    await editor.expectOneStep(save)
    const filename = await editor.value(4, 'image')
    const file = await pixelsOf(page, { subfolder: 'clipspace', filename: filename.split('/')[1] })
    expect(file(0.1, 0.9)[3]).toBe(0)
  })
})
