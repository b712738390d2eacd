import { expect, inBothNodeModes, test } from './fixtures'
import { buildChain, chooseOn, computed, definitionCount, pack, select } from './fixtures/chain'
import { Editor } from './fixtures/Editor'

async function pasteAt(editor, x, y, keys = 'Control+v') {
  await editor.click(editor.at(x, y))
  await editor.press(keys)
}

/** Puts text on the system's clipboard, as another program would. */
async function copyText(editor, text) {
  await editor.page.evaluate((text) => {
    const write = (event) => {
      event.clipboardData.setData('text/plain', text)
      event.preventDefault()
    }
    addEventListener('copy', write, { capture: true, once: true })
  }, text)
  await editor.press('Control+c')
}

inBothNodeModes(() => {
  test('copies, pastes, cuts and clones, each in one step', async ({ editor }) => {
    await buildChain(editor)
    const links = await editor.links()
    await select(editor, 2, 3)
    await editor.press('Control+c')
    await editor.expectOneStep(() => pasteAt(editor, 380, 420))
    expect(await editor.links()).toEqual([...links, '5.0>6.image'])
    expect(await editor.value(6, 'blur_radius')).toBe(3)
    expect(await editor.node(5, (node) => node.boundingRect.slice(0, 2))).toEqual([380, 420])

    await editor.expectOneStep(() => pasteAt(editor, 380, 620, 'Control+Shift+V'))
    expect(await editor.links()).toEqual(expect.arrayContaining(['1.0>7.image', '7.0>8.image']))

    await select(editor, 4)
    await editor.expectOneStep(() => editor.press('Control+x'))
    expect(await editor.types()).not.toContain('PreviewImage')
    await chooseOn(editor, editor.at(1020, 170), 'Paste')
    expect(await editor.node(9, (node) => node.type)).toBe('PreviewImage')

    await editor.expectOneStep(() => editor.dragBy(editor.title(1), 0, 300, { keys: ['Alt'] }))
    expect(await editor.node(1, (node) => node.pos)).toEqual([20, 200])
    expect(await editor.node(10, (node) => [node.type, node.pos])).toEqual([
      'EmptyImage',
      [20, 500],
    ])
    const before = await editor.saved()
    const midway = () => editor.press('Escape')
    await editor.dragBy(editor.title(9), 0, 300, { keys: ['Alt'], midway })
    expect(await editor.saved()).toEqual(before)

    await select(editor, 9)
    await editor.expectOneStep(() => editor.press('Control+d'))
    expect(await editor.node(11, (node) => node.type)).toBe('PreviewImage')
  })
})

test('carries groups, reroutes, subgraphs and long integers to a window that shares no storage', async ({
  editor,
  page,
  weft,
}) => {
  await buildChain(editor)
  await editor.click(
    editor.at(1000, 214).then(async (end) => ({ ...end, x: end.x - 35 })),
    { keys: ['Alt'] },
  )
  await pack(editor, 2, 3)
  await page.evaluate(() =>
    app.graph.add(LiteGraph.createNode('PrimitiveInt', undefined, { pos: [20, 500] })),
  )
  await editor.frame()
  await editor.typeInto(6, 'value', '9007199254740993')
  await editor.click(editor.at(700, 700))
  await editor.press('Control+a', 'Control+g', 'Escape')
  await editor.click(editor.at(700, 780))
  await editor.press('Control+a', 'Control+c')

  const other = new Editor(await page.context().newPage())
  await other.goto(weft.url.replace('127.0.0.1', 'localhost'))
  await other.build([])
  await pasteAt(other, 40, 40)
  expect(await computed(other)).toEqual(await computed(editor))
  const { groups, extra, definitions } = await other.saved()
  expect([groups.length, extra.reroutes.length, definitions.subgraphs.length]).toEqual([1, 1, 1])
  const request = other.page.waitForRequest('**/prompt')
  await other.run()
  expect((await request).postData()).toContain('9007199254740993')

  await other.press('Control+v')
  expect(await definitionCount(other)).toBe(1)
})

test('repairs what is pasted, refuses what is past repair, and leaves text fields alone', async ({
  editor,
  page,
}) => {
  await editor.build([['Note', [60, 100]]])
  const before = await editor.saved()
  await copyText(editor, '{"weftClipboard":1,"nodes":[{"id":1,"ty')
  await pasteAt(editor, 600, 400)
  await expect(editor.toast('Could not paste')).toContainText('cut short')

  const endless = { id: 'loop', name: 'Loop', nodes: [{ id: 1, type: 'loop' }] }
  await copyText(
    editor,
    JSON.stringify({ weftClipboard: 1, nodes: endless.nodes, subgraphs: [endless] }),
  )
  await editor.press('Control+v')
  await expect(editor.toast('Could not paste')).toContainText('contains itself')
  expect(await editor.saved()).toEqual(before)

  const nodes = [{ id: 1, type: 'ImageInvert', pos: 'here' }, { id: 1, type: '<b>Unknown</b>' }, 7]
  await copyText(editor, JSON.stringify({ weftClipboard: 1, nodes }))
  await editor.press('Control+v')
  await expect(editor.toast('needed repairs')).toContainText('unreadable')
  expect(await editor.types()).toEqual(['<b>Unknown</b>', 'ImageInvert', 'Note'])

  const note = page.locator('.graph-canvas-container textarea')
  await note.fill('warp ')
  await editor.press('Control+a', 'Control+c', 'End', 'Control+v')
  await expect(note).toHaveValue('warp warp ')
  expect(await editor.types()).toHaveLength(3)
})

test('the focus decides what is copied, though Firefox aims the event at the last text field', async ({
  editor,
  page,
}) => {
  await editor.build([['Note', [60, 100]]])
  await editor.click(editor.title(1))
  await page.locator('.graph-canvas-container textarea').evaluate((field) => {
    const init = { clipboardData: new DataTransfer(), bubbles: true, cancelable: true }
    for (const type of ['copy', 'paste']) field.dispatchEvent(new ClipboardEvent(type, init))
  })
  expect(await editor.types()).toEqual(['Note', 'Note'])
})
