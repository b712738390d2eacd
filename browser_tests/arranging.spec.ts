import { expect, inBothNodeModes, test } from './fixtures'
import { changeSetting, chooseSetting, enter } from './fixtures/settings'
import { staircase } from './fixtures/graphs'

const positionOf = (editor, id) => editor.node(id, ({ pos }) => pos)
const groupsOf = (page) =>
  page.evaluate(() =>
    app.graph.groups.map((group) => group.serialize()).sort((a, b) => a.id - b.id),
  )

test('align, distribute, nudge, pin, collapse, resize and clear', async ({ editor, page }) => {
  await staircase(editor)
  await editor.press('Control+a')
  for (const name of ['Align top', 'Distribute horizontally']) {
    await editor.expectOneStep(async () => {
      await page.getByRole('button', { name: 'Align', exact: true }).click()
      await editor.choose(name)
    })
  }
  const [a, b, c] = await Promise.all(
    [1, 2, 3].map((id) => editor.node(id, (node) => node.boundingRect)),
  )
  expect([a[1], b[1], c[1]]).toEqual([170, 170, 170])
  expect(b[0] - a[0] - a[2]).toBeCloseTo(c[0] - b[0] - b[2])

  await editor.click(editor.title(1))
  await editor.expectOneStep(async () => {
    for (let repeat = 0; repeat < 3; repeat++) await page.keyboard.down('ArrowRight')
    await page.keyboard.up('ArrowRight')
  })
  await editor.press('ArrowUp')
  expect(await positionOf(editor, 1)).toEqual([130, 190])
  await editor.expectOneStep(() => editor.press('p'))
  await editor.press('ArrowUp', 'Delete')
  expect(await positionOf(editor, 1)).toEqual([130, 190])
  await editor.press('p')

  await editor.expectOneStep(() => editor.press('Alt+c'))
  expect(await editor.node(1, ({ flags }) => flags)).toEqual({ collapsed: true })
  await editor.press('Alt+c')
  await editor.dragBy(editor.corner(1), 80, 80)
  await editor.expectOneStep(async () => {
    await editor.rightClick(editor.title(1))
    await editor.choose('Resize to fit')
  })
  expect(await editor.node(1, ({ size }) => size)).toEqual(
    await editor.node(1, (node) => node.computeSize()),
  )

  await editor.mainMenu('Edit', 'Clear workflow')
  await page.getByRole('button', { name: 'Cancel' }).click()
  expect(await editor.types()).toHaveLength(3)
  await editor.expectOneStep(async () => {
    await editor.mainMenu('Edit', 'Clear workflow')
    await page.getByRole('button', { name: 'Clear', exact: true }).click()
  })
  expect(await editor.types()).toEqual([])
})

inBothNodeModes(() => {
  test('groups: make, nest, move, resize, fit, rename, colour and mute', async ({
    editor,
    page,
  }) => {
    await staircase(editor)
    const titleOf = async (index) => {
      const [x, y] = (await groupsOf(page))[index].bounding
      return editor.at(x + 60, y + 14)
    }
    const chooseFor = async (index, ...path) => {
      await editor.rightClick(titleOf(index))
      await editor.choose(...path)
    }
    await editor.click(editor.title(1))
    await editor.expectOneStep(() => editor.press('Control+g'))
    await editor.click(titleOf(0))
    await editor.click(editor.title(2), { keys: ['Shift'] })
    await editor.expectOneStep(() => editor.press('Control+g'))

    await editor.click(editor.at(300, 700))
    const [inner] = await groupsOf(page)
    await editor.expectOneStep(() => editor.dragBy(titleOf(1), 40, 100))
    const [moved, outer] = await groupsOf(page)
    expect(moved.bounding.slice(0, 2)).toEqual([inner.bounding[0] + 40, inner.bounding[1] + 100])
    expect(await Promise.all([1, 2, 3].map((id) => positionOf(editor, id)))).toEqual([
      [140, 300],
      [540, 360],
      [1000, 340],
    ])

    const [x, y, width, height] = outer.bounding
    await editor.expectOneStep(() =>
      editor.dragBy(editor.at(x + width - 3, y + height - 3), 50, 70),
    )
    expect((await groupsOf(page))[1].bounding).toEqual([x, y, width + 50, height + 70])
    await editor.expectOneStep(() => chooseFor(1, 'Fit group to contents'))
    expect((await groupsOf(page))[1].bounding).toEqual(outer.bounding)

    await editor.expectOneStep(() => chooseFor(1, 'Mute'))
    await chooseFor(0, 'Bypass')
    expect(await Promise.all([1, 2, 3].map((id) => editor.node(id, ({ mode }) => mode)))).toEqual([
      4, 2, 0,
    ])
    await editor.expectOneStep(() => chooseFor(1, 'Colour', 'Purple'))
    await editor.doubleClick(titleOf(1))
    await page.keyboard.type('Inputs')
    await editor.press('Enter')
    expect((await groupsOf(page))[1]).toMatchObject({ title: 'Inputs', color: '#a1309b' })
    await chooseFor(1, 'Select contents')
    expect(await editor.selectedIds()).toEqual([1, 2])

    await editor.rightClick(editor.at(800, 560))
    await editor.expectOneStep(() => editor.choose('Add group'))
    expect((await groupsOf(page))[2].bounding.slice(0, 2)).toEqual([800, 560])
  })
})

test('the lock, and the settings of the View menu', async ({ editor, page, weft }) => {
  await staircase(editor)
  const before = await editor.saved()
  await editor.click(editor.title(1))
  await editor.press('h')
  await expect(page.getByRole('button', { name: 'Lock canvas' })).toHaveAttribute(
    'aria-pressed',
    'true',
  )
  await editor.dragBy(editor.title(1), 30, 30)
  await editor.press('Control+a', 'Delete', 'v')
  expect(await editor.saved()).toEqual(before)

  await editor.mainMenu('View', 'Always snap to the grid')
  await changeSetting(page, 'Comfy.SnapToGrid.GridSize', (row) =>
    enter(row.getByRole('spinbutton'), '50'),
  )
  await editor.dragBy(editor.title(1), 37, 61)
  expect(await positionOf(editor, 1)).toEqual([150, 250])

  const stored = async () => (await fetch(`${weft.url}api/settings`)).json()
  await chooseSetting(page, 'Comfy.Canvas.NavigationMode', 'Standard, for a trackpad')
  await editor.drag(editor.at(480, 150), editor.at(1100, 400))
  expect(await editor.selectedIds()).toEqual([2, 3])
  await changeSetting(page, 'Comfy.Canvas.MouseWheelScroll', (row) =>
    row.getByText('Zooms').click(),
  )
  await expect.poll(stored).toMatchObject({
    'Comfy.Canvas.NavigationMode': 'custom',
    'Comfy.Canvas.LeftMouseClickBehavior': 'select',
    'Comfy.Canvas.MouseWheelScroll': 'zoom',
    'Comfy.SnapToGrid.GridSize': 50,
    'pysssss.SnapToGrid': true,
  })
})

inBothNodeModes(() => {
  test('nothing edits a locked canvas, and a refusal offers to unlock it', async ({
    editor,
    page,
  }) => {
    await editor.build([
      ['Note', [100, 200]],
      ['EmptyImage', [600, 300]],
    ])
    await editor.dragBy(editor.title(2), 40, 0)
    await editor.press('Control+c', 'h')
    const before = await editor.saved()
    const text = page.locator('.graph-layer textarea')

    await editor.click(editor.widget(1, 'text'))
    await expect(text).not.toBeFocused()
    await editor.press('x', 'Control+v', 'Shift+T', 'Control+z', 'Shift+A', 'Shift+F10')
    await expect(page.getByRole('dialog').or(page.getByRole('menu'))).toHaveCount(0)
    await editor.press('o')
    await page.getByRole('treeitem').first().click()
    await editor.press('Control+b', 'Delete')
    expect(await editor.selectedIds()).toHaveLength(1)
    expect(await editor.saved()).toEqual(before)

    await editor.press('Delete')
    await editor.toast('The canvas is locked').getByText('Unlock the canvas').click()
    await editor.click(editor.widget(1, 'text'))
    await expect(text).toBeFocused()
  })
})
