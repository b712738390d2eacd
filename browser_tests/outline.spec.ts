import { expect, test } from './fixtures'
import { expectAccessible, expectAccessibleInBothThemes } from './fixtures/accessibility'
import { openNested } from './fixtures/nested'

/** What a screen reader says of the place that has the focus. */
const heard = (page) =>
  expect.poll(() =>
    page.evaluate(() =>
      document
        .getElementById(document.activeElement.getAttribute('aria-activedescendant'))
        ?.textContent.replace(/\s+/g, ' ')
        .replaceAll(' ,', ',')
        .trim(),
    ),
  )

async function openOutline(editor) {
  await editor.press('o')
  await expect(editor.page.getByRole('tree')).toBeFocused()
}

/** Types into the picker that is opening, and takes its first result. */
async function pick(editor, text) {
  await editor.page.keyboard.type(text)
  await editor.press('Enter')
  await expect(editor.page.getByRole('tree')).toBeFocused()
}

test('a workflow is built and run with no pointer', async ({ editor, page }) => {
  const log = page.getByRole('log')
  await editor.press('Control+a', 'Delete')
  await openOutline(editor)
  await expectAccessible(page, 'aside')

  await editor.press('Shift+A')
  await pick(editor, 'empty image')
  await heard(page).toMatch(/^Empty Image #\d+$/)
  await expect(log).toContainText('Added Empty Image')

  await editor.press('ArrowRight', 'ArrowRight', 'Enter')
  await page.keyboard.type('wide')
  await editor.press('Enter')
  await expect(page.getByRole('alert')).toBeVisible()
  await expectAccessibleInBothThemes(page, 'aside')
  await editor.press('Control+a', '4', '8', 'Enter')
  await heard(page).toBe('width, 48')
  await expect(log).toContainText(/Set width of Empty Image #\d+ to 48/)

  await editor.press('End')
  await heard(page).toBe('IMAGE, no links, IMAGE output')
  await editor.press('Shift+A')
  await pick(editor, 'ImageScaleBy')
  await expect(log).toContainText('Connected IMAGE of Empty Image')
  await editor.press('ArrowRight', 'ArrowRight', 'ArrowDown', 'Enter')
  await pick(editor, 'bicu')
  await heard(page).toBe('upscale_method, bicubic')

  await editor.press('ArrowLeft', 'Shift+A')
  await pick(editor, 'save')
  await heard(page).toMatch(/^Save Image #\d+, needs 1 link$/)
  await editor.press('Control+Enter')
  await expect(log).toContainText('Error in Save Image')

  await editor.press('ArrowRight', 'ArrowRight', 'Enter')
  await expect(page.getByRole('listbox').getByRole('option')).toHaveCount(3)
  await expectAccessibleInBothThemes(page, '[role=dialog]')
  await pick(editor, 'upscale')
  await heard(page).toMatch(/^images, from Upscale Image By #\d+ \(IMAGE\), IMAGE input$/)

  await editor.press('Control+Enter')
  await expect(log).toContainText('The run has finished.')
  const [save] = await editor.selectedIds()
  await expect.poll(() => editor.node(save, (node) => node.imgs?.[0]?.naturalWidth)).toBe(48)
})

test.describe(() => {
  test.use({ settings: { 'Comfy.ColorPalette': 'light' } })

  test('links are followed and cut, nodes renamed and deleted, and all is announced', async ({
    editor,
    page,
  }) => {
    const log = page.getByRole('log')
    await editor.build(
      [
        ['SaveImage', [500, 80]],
        ['EmptyImage', [60, 80]],
      ],
      [[2, 0, 1, 'images']],
    )
    await openOutline(editor)
    await heard(page).toBe('Empty Image #2')
    await editor.press('ArrowDown', 'Enter', 'ArrowDown', 'ArrowRight')
    await heard(page).toBe('IMAGE, 1 link, IMAGE output')
    await expectAccessible(page, 'aside')

    await editor.press('ArrowRight', 'Delete')
    await expect(log).toContainText(
      'Disconnected IMAGE of Empty Image #2 from images of Save Image #1.',
    )
    expect(await editor.links()).toEqual([])
    await editor.press('Control+z')
    await expect(log).toContainText('Connected IMAGE of Empty Image #2')

    await editor.press('Home', 'F2', 'S', 'k', 'y', 'Enter', 'Control+b')
    await heard(page).toBe('Sky #2, bypassed, Empty Image')
    await editor.press('Delete')
    await expect(log).toContainText('Deleted Sky #2.')
    await heard(page).toBe('Save Image #1, needs 1 link')
    expect(await editor.selectedIds()).toEqual([1])
    await editor.press('o')
    await expect(page.locator('#graph-canvas')).toBeFocused()
  })
})

test('a subgraph is entered, given an input, and left', async ({ editor, page }) => {
  await openNested(editor)
  await openOutline(editor)
  await editor.press('End', 'Enter')
  await expect(page.getByRole('log')).toContainText('Now in Finishing, with 1 node.')
  await editor.press('ArrowDown')
  await heard(page).toBe('Save Image #7, needs 1 link')
  await editor.press('ArrowRight', 'ArrowRight', 'Enter')
  await pick(editor, 'inputs')
  expect(await editor.links()).toEqual(['-10.0>7.images'])
  await editor.press('Escape')
  await heard(page).toBe('Finishing #2, subgraph')
})

test('a long outline renders only the rows in view', async ({ editor, page }) => {
  await editor.build(Array.from({ length: 600 }, (_, index) => ['ImageInvert', [index * 300, 80]]))
  await openOutline(editor)
  await editor.press('End')
  await heard(page).toContain('#600')
  await expect(page.getByRole('treeitem').last()).toBeInViewport()
  expect(await page.getByRole('treeitem').count()).toBeLessThan(60)
})
