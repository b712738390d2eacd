import { expect, test } from './fixtures'
import { expectAccessibleInBothThemes } from './fixtures/accessibility'
import { answer, filesOf, noteOf, openWithStored, tabsOf } from './fixtures/workspace'

const panelOf = (page) => page.getByRole('complementary', { name: 'Versions' })

test('runs and saves leave versions to compare, name, preview and restore', async ({
  editor,
  page,
}) => {
  await editor.build(
    [
      ['EmptyImage', [60, 100], { width: 16 }],
      ['ImageInvert', [420, 300]],
      ['PreviewImage', [700, 100]],
    ],
    [
      [1, 0, 2, 'image'],
      [2, 0, 3, 'images'],
    ],
  )
  const first = await editor.prompt()
  await page.getByRole('button', { name: 'Versions' }).click()
  await editor.run()
  const panel = panelOf(page)
  await expect(panel.getByRole('listitem')).toHaveText([/^Run/])

  await editor.typeInto(1, 'width', '32')
  await editor.click(editor.title(2))
  await editor.press('Delete', 'Control+s')
  await answer(editor, 'Save', 'study')
  await expect(panel.getByRole('listitem')).toHaveText([/^Saved/, /^Run/])

  await panel.getByRole('button', { name: /^Run/ }).click()
  await expect(panel.getByRole('region').getByRole('button')).toHaveText([
    /Changed.*width: 16 → 32/s,
    /Removed.*node 2/s,
    /Changed.*images: .*node 2.* → .*node 1/s,
  ])
  await expect(page.locator('[data-change=removed]')).toHaveCount(1)
  await expect(page.locator('[data-change=changed]').first()).toHaveText('width: 16 → 32')

  await expectAccessibleInBothThemes(page, 'aside')
  await panel.getByRole('button', { name: 'Name…' }).click()
  await expectAccessibleInBothThemes(page, '[role=dialog]')
  await answer(editor, 'OK', 'Inverted')
  await expect(panel.getByRole('button', { name: /^Inverted/ })).toBeVisible()
  await editor.expectOneStep(async () => {
    await panel.getByRole('button', { name: 'Restore', exact: true }).click()
    await expect(panel).toContainText('Nothing has changed since')
  })
  expect(await editor.prompt()).toEqual(first)

  await panel.getByRole('button', { name: /^Saved/ }).click()
  await expect(panel).toContainText('width: 32 → 16')
  await panel.getByRole('button', { name: 'Preview', exact: true }).click()
  await expect
    .poll(() => tabsOf(editor))
    .toEqual(['study, modified', expect.stringMatching(/^study at /)])
  expect(await editor.links()).toEqual(['1.0>3.images'])
})

test('versions of format 1 open whole, and follow a file that is renamed', async ({
  editor,
  page,
  weft,
}) => {
  await filesOf(weft).write('studio', 'today')
  await openWithStored(editor, weft, 'versions-1')
  await editor.press('w')
  await page.getByRole('treeitem', { name: 'studio' }).click()
  await expect(noteOf(editor)).toHaveValue('today')
  await editor.mainMenu('Workflow', 'Rename…')
  await answer(editor, 'Rename', 'atelier')
  await expect.poll(() => tabsOf(editor)).toEqual(['atelier'])
  await page.getByRole('button', { name: 'Versions' }).click()
  await panelOf(page)
    .getByRole('button', { name: /^First light/ })
    .click()
  await panelOf(page).getByRole('button', { name: 'Restore' }).click()
  await expect(noteOf(editor)).toHaveValue('long ago')
})

test('the versions of a tab that was closed unsaved go after a month', async ({ editor, page }) => {
  const stored = () =>
    page.evaluate(async () => {
      const answer = (request) =>
        new Promise((done) => (request.onsuccess = () => done(request.result)))
      const database = await answer(indexedDB.open('weft-versions'))
      const count = await answer(database.transaction('texts').objectStore('texts').count())
      database.close()
      return count
    })
  const runCopy = async () => {
    const { length } = await tabsOf(editor)
    await editor.mainMenu('Workflow', 'Duplicate')
    await expect.poll(() => tabsOf(editor)).toHaveLength(length + 1)
    await editor.run()
  }
  await editor.build(
    [
      ['EmptyImage', [100, 100]],
      ['PreviewImage', [600, 100]],
    ],
    [[1, 0, 2, 'images']],
  )
  for (const count of [1, 2, 3]) {
    await runCopy()
    await expect.poll(stored).toBe(count)
  }
  const { length } = await tabsOf(editor)
  for (const left of [length - 1, length - 2]) {
    await editor.mainMenu('Workflow', 'Close')
    await page.getByRole('button', { name: 'Don’t save' }).click()
    await expect.poll(() => tabsOf(editor)).toHaveLength(left)
  }
  await page.clock.setSystemTime(Date.now() + 31 * 24 * 3600_000)
  await editor.goto(page.url())
  await runCopy()
  // The new one, and that of the tab that is still open.
  await expect.poll(stored).toBe(2)
})
