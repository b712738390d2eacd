import { expect, inBothNodeModes, test } from './fixtures'
import { expectAccessibleInBothThemes } from './fixtures/accessibility'
import {
  dragIn,
  expectSameAfterReload,
  halves,
  placeIn,
  resultsOf,
  typeIn,
  uploadPicture,
} from './fixtures/painting'

const RED = [200, 30, 40, 255]
/** Under a mask. Editors and runs both show its colour. */
const HIDDEN_RED = [200, 30, 40, 0]
const GREEN = [20, 160, 90, 255]
const WHITE = [255, 255, 255, 255]

const def = (name, required) => ({ [name]: { name, input: { required }, output: [] } })
const side = ['INT', { default: 1000 }]

test.use({
  extraDefs: {
    ...def('Curve', { curve: ['CURVE'] }),
    ...def('Boxes', { width: side, height: side, regions: ['BOUNDING_BOXES'] }),
    ...def('Colours', {
      tint: ['COLOR', { default: '#ff000080' }],
      palette: ['COLORS'],
      levels: ['RANGE', { show_midpoint: true }],
    }),
  },
})

const editorOf = (page, name) => page.locator(`[data-editor=${name}]`)
const near = (number, digits = -1) => expect.closeTo(number, digits)

inBothNodeModes(() => {
  test('a picture is cropped, painted on and compared', async ({ editor, page }) => {
    await uploadPicture(page, 'halves.png', await halves(HIDDEN_RED, GREEN).png().toBuffer())
    await editor.build(
      [
        ['LoadImage', [20, 60], { image: 'halves.png' }],
        ['ImageCropV2', [320, 60]],
        ['Painter', [750, 60]],
        ['ImageCompare', [750, 560]],
        ['EmptyImage', [20, 560]],
      ],
      [
        [1, 0, 2, 'image'],
        [1, 0, 3, 'image'],
        [2, 0, 4, 'image_a'],
        [3, 0, 4, 'image_b'],
      ],
    )
    const [crop, painter, comparison] = ['crop_region', 'mask', 'compare_view'].map((name) =>
      editorOf(page, name),
    )
    const [stage, sheet] = [crop.locator('[data-stage]'), painter.locator('[data-sheet]')]
    await expect(crop).toContainText('200 × 100')
    await editor.expectOneStep(() => dragIn(editor, stage, [0.1, 0.2], [0.4, 0.6]))
    await editor.expectOneStep(() => dragIn(editor, stage, [0.2, 0.4], [0.9, 0.4]))
    await dragIn(editor, stage, [0.8, 0.4], [0, 0], { midway: () => editor.press('Escape') })
    await dragIn(editor, stage, [0.85, 0.6], [0.85, 0.9])
    await typeIn(crop.getByRole('textbox', { name: 'y' }), '5 * 2')
    const box = { x: 140, y: 10, width: 60, height: 70 }
    expect((await editor.prompt())[2].inputs.crop_region).toEqual(box)

    await expect(painter).toContainText('200 × 100')
    await editor.expectOneStep(() => dragIn(editor, sheet, [0.1, 0.2], [0.9, 0.2]))
    await expect(painter.locator('[inert]')).toHaveCount(0)
    await page.route('**/upload/image', (route) => route.fulfill({ status: 507 }), { times: 1 })
    await dragIn(editor, sheet, [0.1, 0.8], [0.4, 0.8])
    await expect(editor.toast('has not reached the server')).toBeVisible()
    const [cropped, painted] = await resultsOf(editor, 2, 3)
    expect([cropped.size, cropped(0.5, 0.5)]).toEqual([[60, 70], GREEN])
    expect([painted(0.8, 0.2), painted(0.2, 0.8), painted(0.2, 0.5)]).toEqual([WHITE, WHITE, RED])
    await expect(editor.toast('has not reached the server')).toBeHidden()

    await comparison.getByRole('img', { name: 'A' }).waitFor()
    await dragIn(editor, comparison, [0.5, 0.5], [0.25, 0.5])
    expect(Number(await comparison.getByRole('slider').inputValue())).toEqual(near(25))
    expect((await editor.prompt())[4].inputs.compare_view).toEqual({ __value__: ['', ''] })

    // A browser without an eyedropper of its own picks from the pictures in the page.
    await page.evaluate(() => (window.EyeDropper = undefined))
    await editor.click(editor.widget(5, 'color'))
    await page.getByRole('button', { name: 'Eyedropper' }).click()
    await editor.click(placeIn(sheet, 0.2, 0.5))
    expect((await editor.prompt())[5].inputs.color).toBe(0xc81e28)
    await editor.press('Escape')

    await expectSameAfterReload(editor)
    await expect(painter).toContainText('200 × 100')
    await expect(painter.locator('[inert]')).toHaveCount(0)
    await painter.getByRole('button', { name: 'Eraser' }).click()
    await dragIn(editor, sheet, [0.1, 0.8], [0.4, 0.8])
    const [erased] = await resultsOf(editor, 3)
    expect([erased(0.8, 0.2), erased(0.2, 0.8)]).toEqual([WHITE, RED])
  })

  test('curves, boxes, colours and ranges are edited', async ({ editor, page, vueNodes }) => {
    await editor.build([
      ['Curve', [20, 60]],
      ['Boxes', [450, 60]],
      ['Colours', [20, 400]],
    ])
    const [curve, boxes, palette, levels] = ['curve', 'regions', 'palette', 'levels'].map((name) =>
      editorOf(page, name),
    )
    const [plot, stage] = [curve.locator('[data-plot]'), boxes.locator('[data-stage]')]
    await editor.expectOneStep(() => dragIn(editor, plot, [0.5, 0.5], [0.25, 0.25]))
    await editor.click(placeIn(plot, 0.7, 0.5))
    await editor.press('Delete', 'Shift+ArrowDown')
    await curve.getByRole('combobox').selectOption('Linear')

    await editor.expectOneStep(() => dragIn(editor, stage, [0.1, 0.1], [0.5, 0.3]))
    await boxes.getByRole('combobox').selectOption('Text')
    await typeIn(boxes.getByRole('textbox', { name: 'Words' }), 'OPEN')
    await boxes.getByRole('textbox', { name: 'Description' }).fill('A neon sign')
    await dragIn(editor, stage, [0.6, 0.6], [0.9, 0.9])
    await boxes.getByRole('button', { name: 'Add box' }).click()
    await editor.press('Delete', 'Delete')
    await editor.click(placeIn(stage, 0.8, 0.8))
    await boxes.getByRole('button', { name: 'Send backward' }).click()

    const hex = page.getByRole('textbox', { name: 'Hex code' })
    await editor.click(editor.widget(3, 'tint'))
    await typeIn(hex, 'pink')
    await expect(page.getByRole('alert')).toContainText('#ff8800')
    if (vueNodes) await expectAccessibleInBothThemes(page, '[data-editor], [role=dialog]')
    const shades = page.getByRole('slider', { name: 'Saturation and brightness' })
    await editor.expectOneStep(async () => {
      await dragIn(editor, shades, [0.5, 0.5], [-0.1, -0.1])
      await editor.press('Escape')
    })
    for (const colour of ['#123456', '#ABC', '#654321']) {
      await palette.getByRole('button', { name: 'Add colour' }).click()
      await typeIn(hex, colour)
    }
    await palette.getByRole('button', { name: /Colour 1/ }).press('Delete')
    await editor.expectOneStep(() =>
      editor.dragBy(placeIn(levels.locator('[data-thumb=min]'), 0.5, 0.5), 87, 0),
    )
    await typeIn(levels.getByRole('textbox', { name: 'mid' }), '1/4')

    const prompt = await editor.prompt()
    expect(prompt[1].inputs.curve).toEqual({
      points: [
        [0, 0],
        [near(0.25, 1), near(0.65, 1)],
        [1, 1],
      ],
      interpolation: 'linear',
    })
    const region = (x, y, width, height, metadata) => ({
      ...{ x: near(x), y: near(y), width: near(width), height: near(height) },
      metadata: { type: 'obj', text: '', desc: '', palette: [], ...metadata },
    })
    expect(prompt[2].inputs.regions.__value__).toEqual([
      region(600, 600, 300, 300),
      region(100, 100, 400, 200, { type: 'text', text: 'OPEN', desc: 'A neon sign' }),
    ])
    expect(prompt[3].inputs).toEqual({
      tint: '#ffffff80',
      palette: { __value__: ['#aabbcc', '#654321'] },
      levels: { min: near(0.25, 1), max: 1, midpoint: 0.25 },
    })

    await expectSameAfterReload(editor)
    await expect(plot.getByRole('button')).toHaveCount(3)
    await expect(stage).toContainText('2 OPEN')
    await page.evaluate(() => app.canvas.ds.set(1, [5000, 0]))
    await expect(page.locator('[data-editor]')).toHaveCount(0)
  })
})
