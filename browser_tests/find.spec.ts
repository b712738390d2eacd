import { expect, test } from './fixtures'
import { expectAccessibleInBothThemes } from './fixtures/accessibility'
import { openNested } from './fixtures/nested'

test('Ctrl+F finds text, types and titles, and jumps into subgraphs', async ({ editor, page }) => {
  await openNested(editor)
  const results = page.getByRole('listbox').getByRole('option')
  async function search(text) {
    await editor.press('Control+f')
    await page.keyboard.type(text)
  }

  await search('INDIGO')
  await expect(results).toHaveText([/Dye notes.*madder, then indigo/, /Save Image.*in Finishing/])
  await expectAccessibleInBothThemes(page, '[role=dialog]')
  await editor.press('Enter')
  expect(await editor.selectedIds()).toEqual([1])

  await editor.press('Control+f', 'Enter')
  expect(await editor.selectedIds()).toEqual([7])
  const { x, y } = await editor.title(7)
  expect(await page.evaluate(([x, y]) => Boolean(document.elementFromPoint(x, y)), [x, y])).toBe(
    true,
  )

  await search('saveimage')
  await expect(results).toHaveText([/#2:7/])
  await search('no such (thing')
  await expect(page.getByRole('dialog')).toContainText('Nothing in this workflow')
  await search('spare')
  await results.click()
  expect(await page.evaluate(() => [...app.canvas.selectedItems][0].title)).toBe('Spare room')
  expect(await page.evaluate(() => app.canvas.graph.isRootGraph)).toBe(true)
})
