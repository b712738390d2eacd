/** Work that ends after the user has gone to another tab. */
import fs from 'node:fs/promises'
import config from '../playwright.config'
import { expect, test } from './fixtures'
import { withAndWithoutExtensions } from './fixtures/extensions'
import { choose, glb, mediaDefs } from './fixtures/media'
import { halves } from './fixtures/painting'
import { answer, noteOf, openNote, storedDrafts, tabOf, tabsOf } from './fixtures/workspace'

const { launchOptions } = config.use
test.use({
  extraDefs: mediaDefs,
  launchOptions: {
    ...launchOptions,
    args: [
      ...launchOptions.args,
      '--use-fake-device-for-media-stream',
      '--use-fake-ui-for-media-stream',
    ],
  },
})

const picture = () => halves([255, 0, 0, 255], [0, 255, 0, 255]).png().toBuffer()

/** Keeps requests from the server until `release` is called. */
async function holdBack(page, url = '**/upload/image') {
  let release, arrive
  const released = new Promise((resolve) => (release = resolve))
  const arrived = new Promise((resolve) => (arrive = resolve))
  await page.route(url, async (route) => {
    arrive()
    await released
    await route.continue()
  })
  return { arrived, release }
}

/** Two tabs whose nodes have the same ids and types. `own` is in front. */
async function openTwins(editor, type = 'LoadImage') {
  const nodes = [
    { id: 1, type, pos: [60, 100] },
    { id: 2, type: 'EmptyImage', pos: [600, 100] },
  ]
  const data = { id: 'twin', nodes, extra: { ds: { scale: 1, offset: [0, 0] } } }
  for (const name of ['other', 'own'])
    await editor.page.evaluate(
      ([data, name]) => app.loadGraphData(data, true, true, name),
      [data, name],
    )
  await editor.frame()
}

async function show(editor, name) {
  await tabOf(editor, name).click()
  await expect(tabOf(editor, name)).toHaveAttribute('aria-selected', 'true')
  await editor.frame()
}

/** Lets the work end while `other` is in front, and goes back to `own`. Returns that as it was. */
async function finishElsewhere(editor, held) {
  await held.arrived
  const before = await editor.saved()
  await show(editor, 'other')
  const other = await editor.saved()
  held.release()
  await expect.poll(() => tabsOf(editor)).toEqual(['other', 'own, modified'])
  expect(await editor.saved()).toEqual(other)
  await show(editor, 'own')
  return before
}

async function expectOneUndo(editor, before) {
  await editor.press('Control+z')
  expect(await editor.saved()).toEqual(before)
  expect(await tabsOf(editor)).toEqual(['other', 'own'])
}

withAndWithoutExtensions((hasExtensions) => {
  test('an upload lands in its own tab, as one step that reaches the draft', async ({
    editor,
    page,
  }) => {
    await openTwins(editor)
    const held = await holdBack(page)
    await choose(editor, 1, 'upload', { 'late.png': await picture() })
    await held.arrived
    const before = await editor.saved()
    await show(editor, 'other')
    const other = await editor.saved()
    await page.evaluate(() => (window.createdTypes = []))
    held.release()
    await expect.poll(() => storedDrafts(page)).toContain('late.png')
    expect(await tabsOf(editor)).toEqual(['other', 'own, modified'])
    expect(await editor.saved()).toEqual(other)
    expect(await page.evaluate(() => createdTypes)).toEqual(hasExtensions ? ['LoadImage'] : [])

    await show(editor, 'own')
    expect(await editor.value(1, 'image')).toBe('late.png')
    await expect.poll(() => editor.node(1, ({ imgs }) => imgs?.[0].naturalWidth)).toBe(200)
    await expectOneUndo(editor, before)
  })

  test('an upload finds its node again after a visit to another tab', async ({ editor, page }) => {
    await openTwins(editor)
    const held = await holdBack(page)
    await choose(editor, 1, 'upload', { 'back.png': await picture() })
    await held.arrived
    await show(editor, 'other')
    await show(editor, 'own')
    held.release()
    await expect.poll(() => editor.value(1, 'image')).toBe('back.png')
  })

  test('an upload says where its file is if the tab or the node has gone', async ({
    editor,
    page,
  }) => {
    await openTwins(editor)
    const held = await holdBack(page)
    await choose(editor, 1, 'upload', { 'closed.png': await picture() })
    await held.arrived
    await tabOf(editor, 'own').click({ button: 'middle' })
    await expect.poll(() => tabsOf(editor)).toEqual(['other'])
    await editor.frame()
    await choose(editor, 1, 'upload', { 'deleted.png': await picture() })
    await editor.click(editor.title(1))
    await editor.press('Delete')
    held.release()
    await expect(editor.toast('“own” was closed')).toContainText('closed.png')
    await expect(editor.toast('its node is gone')).toContainText('deleted.png')
  })

  test('a dropped picture gets its loader in the tab that it was dropped on', async ({
    editor,
    page,
  }) => {
    await openTwins(editor)
    const file = test.info().outputPath('dropped.png')
    await fs.writeFile(file, await picture())
    const held = await holdBack(page)
    await editor.dropFile(file, editor.at(500, 500))
    const before = await finishElsewhere(editor, held)
    expect(await editor.value(3, 'image')).toBe('dropped.png')
    await expectOneUndo(editor, before)
  })

  test('a model and its textures land in their own tab', async ({ editor, page }) => {
    await openTwins(editor, 'Load3D')
    const held = await holdBack(page)
    await choose(editor, 1, 'upload 3d model', { 'late.glb': glb(), 'skin.png': await picture() })
    await finishElsewhere(editor, held)
    expect(await editor.value(1, 'model_file')).toBe('3d/late.glb')
  })

  test('a recording that a tab switch ends is kept in its own tab', async ({ editor, page }) => {
    await openTwins(editor, 'RecordAudio')
    await page.getByRole('button', { name: 'Record', exact: true }).click()
    await expect(page.getByRole('timer')).toHaveText(/00:0[1-9]/)
    await finishElsewhere(editor, { release() {} })
    expect(await editor.value(1, 'audio')).toMatch(/^recording-.*\.wav$/)
  })

  test('a dialog acts on the tab that it was opened in', async ({ editor, page }) => {
    await openNote(editor, 'own')
    await editor.mainMenu('Edit', /^Clear/)
    await expect(page.getByRole('dialog')).toBeVisible()
    await openNote(editor, 'other')
    await answer(editor, 'Clear')
    await expect.poll(() => tabsOf(editor)).toEqual(['own, modified', 'other'])
    await expect(noteOf(editor)).toHaveValue('other')
    await show(editor, 'own')
    expect(await editor.types()).toEqual([])
    await editor.press('Control+z')
    await expect(noteOf(editor)).toHaveValue('own')
  })

  test('a menu closes when another workflow comes to the front', async ({ editor, page }) => {
    await openTwins(editor)
    await editor.rightClick(editor.title(2))
    await expect(page.getByRole('menu')).toBeVisible()
    await openNote(editor, 'arrived')
    await expect(page.getByRole('menu')).toHaveCount(0)
  })

  if (hasExtensions)
    test('an upload that ends while its tab is being loaded is not lost', async ({
      editor,
      page,
    }) => {
      await openTwins(editor)
      const held = await holdBack(page)
      await choose(editor, 1, 'upload', { 'between.png': await picture() })
      await held.arrived
      await show(editor, 'other')
      await page.evaluate(
        () => void (window.loadGate = new Promise((open) => (window.openGate = open))),
      )
      await tabOf(editor, 'own').click()
      const answered = page.waitForEvent('requestfinished', (request) =>
        request.url().includes('/upload/'),
      )
      held.release()
      await answered
      await editor.frame()
      await page.evaluate(() => openGate())
      await expect.poll(() => editor.value(1, 'image')).toBe('between.png')
      expect(await tabsOf(editor)).toEqual(['other', 'own, modified'])
    })
})

test('an upload that ends during a drag outlasts the cancelling of that', async ({
  editor,
  page,
}) => {
  await openTwins(editor)
  const held = await holdBack(page)
  await choose(editor, 1, 'upload', { 'dragged.png': await picture() })
  await held.arrived
  await editor.dragBy(editor.title(2), 80, 40, {
    async midway() {
      const answered = page.waitForEvent('requestfinished', (request) =>
        request.url().includes('/upload/'),
      )
      held.release()
      await answered
      await editor.frame()
      await editor.press('Escape')
    },
  })
  await expect.poll(() => editor.value(1, 'image')).toBe('dragged.png')
  expect(await editor.node(2, ({ pos }) => [...pos])).toEqual([600, 100])
})
