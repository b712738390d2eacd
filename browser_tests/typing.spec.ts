/** Text that has been typed, and not yet confirmed with Enter. */
import { expect, inBothNodeModes, test } from './fixtures'
import { script } from './fixtures/packs'
import { answer, filesOf, noteOf, openNote, storedDrafts } from './fixtures/workspace'

async function replaceText(page, text) {
  await page.keyboard.press('Control+a')
  await page.keyboard.insertText(text)
}

async function startSaved(editor, weft) {
  await editor.build([['EmptyImage', [60, 100], { width: 16 }]])
  await editor.press('Control+s')
  await answer(editor, 'Save', 'typed')
  await expect(editor.toast('Saved')).toBeVisible()
  return async () => (await filesOf(weft).read('typed')).nodes[0]
}

inBothNodeModes(() => {
  test('saving takes the number or title that is being typed on a node', async ({
    editor,
    page,
    weft,
  }) => {
    const savedNode = await startSaved(editor, weft)
    await editor.click(editor.widget(1, 'width'))
    await replaceText(page, '48')
    await editor.press('Control+s')
    await expect.poll(async () => (await savedNode()).widgets_values[0]).toBe(48)

    await editor.doubleClick(editor.title(1))
    await replaceText(page, 'Backdrop')
    await editor.press('Control+s')
    await expect.poll(async () => (await savedNode()).title).toBe('Backdrop')
  })

  test('refused text stays with its error, and stops an export', async ({ editor, page }) => {
    await editor.build([['EmptyImage', [60, 100], { width: 16 }]])
    const downloads = []
    page.on('download', (download) => downloads.push(download))
    await editor.click(editor.widget(1, 'width'))
    await replaceText(page, 'wide')
    await editor.mainMenu('Workflow', /^Export( workflow)?$/)
    const field = page.locator('input[aria-invalid=true]')
    await expect(field).toHaveValue('wide')
    await expect(field).toBeFocused()
    await expect(page.getByText('Type a number')).toBeVisible()

    await replaceText(page, '24')
    const downloading = page.waitForEvent('download')
    await editor.mainMenu('Workflow', /^Export( workflow)?$/)
    await downloading
    expect([downloads.length, await editor.value(1, 'width')]).toEqual([1, 24])
  })
})

test('saving takes what is being typed in Properties', async ({ editor, page, weft }) => {
  const savedNode = await startSaved(editor, weft)
  await editor.click(editor.title(1))
  await page.getByRole('button', { name: 'Properties' }).first().click()
  const field = page
    .getByRole('complementary', { name: 'Properties' })
    .getByLabel('height', { exact: true })
  await field.fill('8 * 9')
  await editor.press('Control+s')
  await expect.poll(async () => (await savedNode()).widgets_values[1]).toBe(72)
  await expect(field).toBeFocused()
})

test('saving leaves the caret where it is in a text area', async ({ editor, page, weft }) => {
  await openNote(editor, 'note')
  await editor.press('Control+s')
  await answer(editor, 'Save', 'note')
  await noteOf(editor).fill('a boat')
  await editor.press('Home', 'ArrowRight', 'Control+s')
  await expect.poll(() => filesOf(weft).note('note')).toBe('a boat')
  await page.keyboard.type(' red')
  await expect(noteOf(editor)).toHaveValue('a red boat')
})

test.describe('with a pack that calls beforeChange and never afterChange', () => {
  const forgetful = script(({ app }) => {
    window.forget = () => {
      app.graph.beforeChange()
      app.graph.getNodeById(1).title = 'Set by a pack'
    }
  })
  test.use({ scripts: { 'forgetful/main.js': forgetful } })

  test('undo and drafts go on', async ({ editor, page }) => {
    await editor.build([['EmptyImage', [60, 100], { width: 16 }]])
    await page.evaluate(() => forget())
    await expect.poll(() => storedDrafts(page)).toContain('Set by a pack')
    await page.evaluate(() => forget())
    await editor.expectOneStep(() => editor.typeInto(1, 'width', '1234'))
    await expect.poll(() => storedDrafts(page)).toContain('1234')
  })
})
