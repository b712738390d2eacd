import fs from 'node:fs/promises'
import { expect, test } from './fixtures'
import { withAndWithoutExtensions } from './fixtures/extensions'
import { answer, noteOf, noteWorkflow, openNote, tabOf, tabsOf } from './fixtures/workspace'

withAndWithoutExtensions((hasExtensions) => {
  test('each tab has its own contents, view, undo history and modified mark', async ({
    editor,
    page,
  }) => {
    const file = test.info().outputPath('one.json')
    await fs.mkdir(test.info().outputDir, { recursive: true })
    await fs.writeFile(file, JSON.stringify(noteWorkflow('first')))
    await editor.dropFile(file)
    await noteOf(editor).fill('edited')
    await editor.dragBy(editor.at(800, 500), 40, 30)
    await editor.dropFile(file)
    await expect.poll(() => tabsOf(editor)).toEqual(['one, modified', 'one'])
    await expect(noteOf(editor)).toHaveValue('first')

    await page.getByRole('tab').first().click()
    await expect(noteOf(editor)).toHaveValue('edited')
    expect(await page.evaluate(() => app.canvas.ds.offset)).toEqual([40, 30])
    await editor.press('Control+z')
    await expect(noteOf(editor)).toHaveValue('first')
    expect(await tabsOf(editor)).toEqual(['one', 'one'])
  })

  test('duplicate, rename, reorder, close and reopen', async ({ editor }) => {
    await openNote(editor, 'one')
    await editor.mainMenu('Workflow', 'Duplicate')
    await tabOf(editor, 'one copy').dblclick()
    await answer(editor, 'Rename', 'two')
    await noteOf(editor).fill('second')
    await tabOf(editor, 'two').dragTo(tabOf(editor, 'one'))
    await expect.poll(() => tabsOf(editor)).toEqual(['two, modified', 'one'])

    await tabOf(editor, 'two').locator('[data-close]').click()
    await answer(editor, 'Cancel')
    await tabOf(editor, 'two').click({ button: 'middle' })
    await answer(editor, 'Don’t save')
    await expect.poll(() => tabsOf(editor)).toEqual(['one'])
    await editor.mainMenu('Workflow', 'Reopen the closed tab')
    await expect(noteOf(editor)).toHaveValue('second')

    await editor.mainMenu('Workflow', 'New')
    await editor.mainMenu('Workflow', 'New')
    expect((await tabsOf(editor)).slice(2)).toEqual(['Untitled workflow', 'Untitled workflow 2'])
    await editor.page.setViewportSize({ width: 700, height: 600 })
    await expect(tabOf(editor, 'Untitled workflow 2')).toBeInViewport({ ratio: 0.95 })
  })

  test('results appear only in their own tab, and stay there', async ({ editor, page }) => {
    const build = (width) =>
      editor.build(
        [
          ['EmptyImage', [60, 100], { width }],
          ['PreviewImage', [500, 100]],
        ],
        [[1, 0, 2, 'images']],
      )
    const shownWidth = () => editor.node(2, ({ imgs }) => imgs?.[0].naturalWidth)
    await build(24)
    const held = page.waitForRequest('**/api/prompt')
    let release
    await page.route('**/api/prompt', (route) => (release = () => route.continue()), { times: 1 })
    await editor.run()
    await held
    await build(40)
    await release()
    await expect.poll(() => page.evaluate(async () => (await app.api.getHistory()).length)).toBe(1)
    expect(await shownWidth()).toBeUndefined()

    await editor.run()
    await expect.poll(shownWidth).toBe(40)
    await page.getByRole('tab').first().click()
    await expect.poll(shownWidth).toBe(24)
    await page.getByRole('tab').last().click()
    await expect.poll(shownWidth).toBe(40)
  })

  test('a version that is not x.y.z is kept through a switch of tabs, with no warning', async ({
    editor,
    page,
  }) => {
    const nodes = [
      { id: 1, type: 'ImageInvert', pos: [60, 100], properties: { ver: 'nightly-3f2a' } },
    ]
    await page.evaluate((data) => app.loadGraphData(data, true, true, 'odd'), { nodes })
    await openNote(editor, 'other')
    await tabOf(editor, 'odd').click()
    await expect.poll(() => editor.node(1, ({ properties }) => properties.ver)).toBe('nightly-3f2a')
    await expect(page.locator('[data-toast]')).toHaveCount(0)
  })

  test('a tab comes back with the same nodes, unless extensions must hear of them', async ({
    editor,
  }) => {
    await openNote(editor, 'one')
    await editor.node(1, (node) => void (window.earlier = node))
    await openNote(editor, 'two')
    await tabOf(editor, 'one').click()
    await expect(noteOf(editor)).toHaveValue('one')
    expect(await editor.node(1, (node) => node === window.earlier)).toBe(!hasExtensions)
  })
})
