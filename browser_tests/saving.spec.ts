import { expect, test } from './fixtures'
import { expectAccessibleInBothThemes } from './fixtures/accessibility'
import { answer, filesOf, noteOf, openNote, tabOf, tabsOf } from './fixtures/workspace'

const row = (page, name) => page.getByRole('treeitem', { name, exact: true })

test('save under a sound name, discard later edits, and reopen what was saved', async ({
  editor,
  page,
  weft,
}) => {
  await openNote(editor, 'one')
  await editor.press('Control+s')
  await page.getByRole('dialog').getByRole('textbox').fill('take 2: dusk')
  await expect(page.getByRole('dialog')).toContainText('A name cannot have : in it')
  await expect(page.getByRole('dialog').getByRole('button', { name: 'Save' })).toBeDisabled()
  await answer(editor, 'Save', 'takes/dusk')
  await expect(editor.toast('Saved “dusk”')).toBeVisible()
  expect(await filesOf(weft).note('takes/dusk')).toBe('one')

  await noteOf(editor).fill('a mistake')
  await tabOf(editor, 'dusk').locator('[data-close]').click()
  await answer(editor, 'Don’t save')
  await expect.poll(() => tabsOf(editor)).toEqual(['Untitled workflow'])
  await page.reload()
  await page.getByRole('button', { name: 'Workflows', exact: true }).click()
  await row(page, 'takes').click()
  await row(page, 'dusk').click()
  await expect(noteOf(editor)).toHaveValue('one')
  expect(await tabsOf(editor)).toEqual(['dusk'])
})

test('a name that was taken elsewhere is replaced only if the user says so', async ({
  editor,
  weft,
}) => {
  const files = filesOf(weft)
  await openNote(editor, 'mine')
  await editor.press('w', 'Control+s')
  await files.write('takes/dusk', 'theirs')
  await answer(editor, 'Save', 'takes/dusk')
  await expect(editor.page.getByRole('dialog').getByText('Replace “dusk”')).toBeVisible()
  expect(await files.note('takes/dusk')).toBe('theirs')
  await answer(editor, 'Replace')
  await expect.poll(() => files.note('takes/dusk')).toBe('mine')
})

test('a file that was changed elsewhere is overwritten only if the user says so', async ({
  editor,
  page,
  weft,
}) => {
  const files = filesOf(weft)
  await files.write('shared', 'original')
  await editor.press('w')
  await row(page, 'shared').click()
  await noteOf(editor).fill('mine')
  await files.write('shared', 'theirs')
  await editor.press('Control+s')
  await answer(editor, 'Open theirs')
  await expect(noteOf(editor)).toHaveValue('theirs')
  expect(await tabsOf(editor)).toEqual(['shared (mine), modified', 'shared'])

  await noteOf(editor).fill('merged')
  await files.write('shared', 'theirs again')
  await editor.press('Control+s')
  await answer(editor, 'Overwrite')
  await expect.poll(() => files.note('shared')).toBe('merged')
})

test('a save that a proxy spoils is explained, and never reported as done', async ({
  editor,
  page,
}) => {
  await openNote(editor, 'one')
  await noteOf(editor).fill('edited')
  for (const [status, cause] of [
    [405, /proxy/],
    [200, /does not have the file/],
  ]) {
    await page.route('**/api/userdata/**', (route) =>
      route.request().method() === 'POST' ? route.fulfill({ status }) : route.continue(),
    )
    await editor.press('Control+s')
    await answer(editor, 'Save')
    await expect(editor.toast('“one” was not saved')).toContainText(cause)
    expect(await tabsOf(editor)).toEqual(['one, modified'])
  }
  const download = page.waitForEvent('download')
  await page.getByRole('button', { name: 'Download it instead' }).click()
  expect((await download).suggestedFilename()).toBe('one.json')
})

test('search, bookmark, rename, move and delete in the sidebar', async ({ editor, page, weft }) => {
  const files = filesOf(weft)
  await Promise.all(
    ['loose', 'people/portrait', 'places/harbour'].map((name) => files.write(name, name)),
  )
  await editor.press('w')
  await page.getByRole('searchbox').fill('port peo')
  await expect(page.getByRole('treeitem')).toHaveText([/people/, 'portrait'])
  await page.getByRole('searchbox').clear()

  await row(page, 'loose').click()
  await row(page, 'loose').click({ button: 'right' })
  await editor.choose('Rename or move…')
  await answer(editor, 'Rename', 'tidy')
  await expect.poll(() => tabsOf(editor)).toEqual(['tidy'])
  await row(page, 'tidy').dragTo(row(page, 'places'))
  await expect.poll(() => files.note('places/tidy')).toBe('loose')

  await row(page, 'places').click()
  await row(page, 'tidy').hover()
  await row(page, 'tidy').getByTitle('Bookmark').click()
  await expect(row(page, 'tidy')).toHaveCount(2)
  await expectAccessibleInBothThemes(page, 'body')
  expect(await files.read('.index')).toEqual({ favorites: ['workflows/places/tidy.json'] })

  await row(page, 'tidy').first().click({ button: 'right' })
  await editor.choose('Delete')
  await answer(editor, 'Delete')
  await expect(row(page, 'tidy')).toHaveCount(0)
  expect([await files.note('places/tidy'), await tabsOf(editor)]).toEqual([
    undefined,
    ['tidy, modified'],
  ])
})

test.describe(() => {
  test.use({
    settings: { 'Comfy.Workflow.AutoSave': 'after delay', 'Comfy.Workflow.AutoSaveDelay': 100 },
  })

  test('Save As and autosave work on a page that is not a secure context', async ({
    editor,
    page,
    weft,
  }) => {
    await page.addInitScript(() => {
      delete Crypto.prototype.randomUUID
      delete Crypto.prototype.subtle
      delete Navigator.prototype.locks
      delete Navigator.prototype.clipboard
    })
    await editor.goto(weft.url)
    await openNote(editor, 'one')
    await editor.mainMenu('Workflow', 'Save as…')
    await answer(editor, 'Save', 'plain')
    await expect(editor.toast('Saved')).toBeVisible()
    await noteOf(editor).fill('typed')
    await expect.poll(() => filesOf(weft).note('plain')).toBe('typed')
    await page.reload()
    await expect(noteOf(editor)).toHaveValue('typed')
  })
})
