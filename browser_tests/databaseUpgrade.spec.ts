/** What was stored stays in sight when a release raises the version of its database. */
import { expect, test } from './fixtures'
import { openPanel, openWithSamples, tilesOf } from './fixtures/gallery'
import { filesOf, noteOf, openNote, tabsOf } from './fixtures/workspace'

/** Has the editor ask for the next version of these databases, and opens it on their samples. */
async function openUpgraded(editor, weft, ...names: string[]) {
  await editor.page.addInitScript(
    (databases) => {
      if (location.pathname.endsWith('.svg')) return
      const { open } = IDBFactory.prototype
      IDBFactory.prototype.open = function (name, version) {
        const request = open.call(this, name, databases.includes(name) ? version + 1 : version)
        request.addEventListener('upgradeneeded', ({ oldVersion }) => {
          if (oldVersion) (window.upgraded ??= []).push(name)
        })
        return request
      }
    },
    names.map((name) => `weft-${name}`),
  )
  await openWithSamples(editor, weft, ...names.map((name) => `${name}-1`))
}

test.afterEach(async ({ editor }) => {
  expect(await editor.page.evaluate(() => window.upgraded)).toBeDefined()
})

test('drafts', async ({ editor, weft }) => {
  await filesOf(weft).write('studio', 'saved')
  await openUpgraded(editor, weft, 'drafts')
  await expect(noteOf(editor)).toHaveValue('never saved')
  expect(await tabsOf(editor)).toEqual(['sketch, modified', 'studio'])
})

test('versions', async ({ editor, page, weft }) => {
  await filesOf(weft).write('studio', 'today')
  await openUpgraded(editor, weft, 'versions')
  await editor.press('w')
  await page.getByRole('treeitem', { name: 'studio' }).click()
  await expect(noteOf(editor)).toHaveValue('today')
  await page.getByRole('button', { name: 'Versions' }).click()
  await page.getByRole('button', { name: /^First light/ }).click()
  await page.getByRole('button', { name: 'Restore' }).click()
  await expect(noteOf(editor)).toHaveValue('long ago')
})

test('results and sweeps', async ({ editor, page, weft }) => {
  await openUpgraded(editor, weft, 'gallery', 'sweeps')
  await openPanel(page, 'Sweeps')
  await expect(page.getByRole('button', { name: /^steps studio/ })).toBeVisible()
  await openPanel(page, 'Gallery')
  await tilesOf(page).last().click()
  await expect(page.getByRole('dialog')).toContainText('A caption, in full')
})

test('the last answers of the server', async ({ editor, page, weft }) => {
  await openNote(editor, 'draft')
  await noteOf(editor).fill('edited')
  await page.route('**/api/**', (route) => route.abort())
  await openUpgraded(editor, weft, 'last-seen')
  await editor.build([['Remembered', [100, 100]]])
  expect(await editor.value(1, 'steps')).toBe(7)
})

test('the faults of jobs', async ({ editor, page, weft }) => {
  await openUpgraded(editor, weft, 'outcomes')
  await openPanel(page, 'Queue')
  await expect(page.getByText('Node 4: No face')).toBeVisible()
})
