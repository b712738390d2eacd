import fs from 'node:fs'
import { expect, test } from './fixtures'
import { Editor } from './fixtures/Editor'
import {
  filesOf,
  kill,
  makeStorageFallible,
  noteOf,
  openNote,
  openWithStored,
  storedDrafts,
  tabOf,
  tabsOf,
} from './fixtures/workspace'

async function newWindow(context, url, sessionStorage = {}) {
  const page = await context.newPage()
  await page.addInitScript(
    (entries) => Object.assign(window.sessionStorage, entries),
    sessionStorage,
  )
  const editor = new Editor(page)
  await editor.goto(url)
  return editor
}

test('an edit survives a reload at once, with localStorage full', async ({ editor, page }) => {
  await page.evaluate(() => {
    for (let size = 2 ** 22; size >= 1; size /= 2) {
      try {
        for (;;) localStorage.setItem(`junk${localStorage.length}`, 'x'.repeat(size))
      } catch {
        // Full at this size, so go on with a smaller one.
      }
    }
  })
  await openNote(editor, 'one')
  await openNote(editor, 'two')
  await noteOf(editor).fill('still typing')
  await page.reload()
  await expect(noteOf(editor)).toHaveValue('still typing')
  expect(await tabsOf(editor)).toEqual(['one', 'two, modified'])
})

test('each window gets its own tabs back after a crash, and a duplicate takes none', async ({
  editor,
  context,
  weft,
}) => {
  const windows = [editor, await newWindow(context, weft.url)]
  const sessions = []
  for (const [index, window] of windows.entries()) {
    await openNote(window, `w${index}`)
    await noteOf(window).fill(`typed in ${index}`)
    await expect.poll(() => storedDrafts(window.page)).toContain(`typed in ${index}`)
    sessions.push(await window.page.evaluate(() => ({ ...sessionStorage })))
  }
  const duplicate = await newWindow(context, weft.url, sessions[0])
  expect(await tabsOf(duplicate)).toEqual(['Untitled workflow'])
  for (const { page } of windows) await kill(page)

  for (const index of [1, 0]) {
    const restored = await newWindow(context, weft.url, sessions[index])
    await expect(noteOf(restored)).toHaveValue(`typed in ${index}`)
    expect(await tabsOf(restored)).toEqual([`w${index}, modified`])
    if (index === 0) await restored.page.close()
  }
  await expect(async () => {
    await duplicate.mainMenu('Workflow', 'Recover tabs of closed windows')
    await expect(noteOf(duplicate)).toHaveValue('typed in 0', { timeout: 2000 })
  }).toPass()
})

test('when storage fails one warning lasts, and drafts resume once there is room', async ({
  editor,
  page,
}) => {
  await page.evaluate(makeStorageFallible)
  await page.evaluate(() => (window.isStorageFull = true))
  await openNote(editor, 'one')
  await noteOf(editor).fill('at risk')
  const warning = editor.toast('Drafts are not being kept')
  const download = page.waitForEvent('download')
  await warning.getByRole('button', { name: 'Download' }).click()
  expect(fs.readFileSync(await (await download).path(), 'utf8')).toContain('at risk')
  await expect(warning).toHaveCount(1)

  await page.evaluate(() => (window.isStorageFull = false))
  await expect(warning).toHaveCount(0)
  expect(await storedDrafts(page)).toContain('at risk')
})

test('drafts of format 1 open whole', async ({ editor, weft }) => {
  await filesOf(weft).write('studio', 'saved')
  await openWithStored(editor, weft, 'drafts-1')
  await expect(noteOf(editor)).toHaveValue('never saved')
  expect(await tabsOf(editor)).toEqual(['sketch, modified', 'studio'])
  await tabOf(editor, 'studio').click()
  await expect(noteOf(editor)).toHaveValue('saved')
  await noteOf(editor).fill('saved again')
  await editor.press('Control+s')
  await expect.poll(() => filesOf(weft).note('studio')).toBe('saved again')
})
