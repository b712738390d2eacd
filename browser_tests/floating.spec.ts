import { expect, test } from './fixtures'

test.use({ settings: { 'LiteGraph.Node.TooltipDelay': 50 } })

test('a tooltip turns away from the corner of the window, and leaves the pointer clear', async ({
  editor,
  page,
}) => {
  const { width, height } = page.viewportSize()
  await editor.build([['EmptyImage', [0, 0]]])
  const title = await editor.title(1)
  const pointer = { x: width - 12, y: height - 4 }
  await page.evaluate(
    (offset) => app.canvas.ds.set(1, offset),
    await page.evaluate(
      ([dx, dy]) => [app.canvas.ds.offset[0] + dx, app.canvas.ds.offset[1] + dy],
      [pointer.x - title.x, pointer.y - title.y],
    ),
  )
  await editor.frame()
  await page.mouse.move(pointer.x, pointer.y)

  const tooltip = page.getByRole('tooltip')
  await expect(tooltip).toBeInViewport({ ratio: 1 })
  const box = await tooltip.boundingBox()
  expect(box.x + box.width).toBeCloseTo(width - 8, -0.5)
  expect(box.y + box.height).toBeCloseTo(pointer.y - 14, -0.5)
})

test("a button's tooltip is beside it, and goes with the pointer", async ({ editor, page }) => {
  const button = page.getByRole('button', { name: 'New', exact: true })
  await button.hover()
  const tooltip = page.getByRole('tooltip')
  await expect(tooltip).toBeInViewport({ ratio: 1 })
  const [owner, bubble] = [await button.boundingBox(), await tooltip.boundingBox()]
  expect(bubble.y).toBeCloseTo(owner.y + owner.height + 6, -0.5)

  const { x, y } = await editor.at(400, 400)
  await page.mouse.move(x, y)
  await expect(tooltip).toHaveCount(0)
})

test('a menu is in the window as soon as it is made, and stays where an extension moves it', async ({
  editor,
}) => {
  const { room, left } = await editor.page.evaluate(async () => {
    const event = { clientX: innerWidth - 2, clientY: innerHeight - 2 }
    const { root } = new LiteGraph.ContextMenu(['one', 'two'], { event })
    const { right, bottom } = root.getBoundingClientRect()
    root.style.left = '100px'
    await new Promise(requestAnimationFrame)
    const room = [innerWidth - right, innerHeight - bottom].map(Math.round)
    return { room, left: root.getBoundingClientRect().left }
  })
  expect({ room, left }).toEqual({ room: [8, 8], left: 100 })
})

test('Escape closes only the dialog on top', async ({ editor, page }) => {
  const dialogs = page.getByRole('dialog')
  for (const [index, id] of ['Comfy.ShowSettingsDialog', 'Weft.ShowExtensions'].entries()) {
    await page.evaluate((id) => app.extensionManager.command.execute(id), id)
    await expect(dialogs).toHaveCount(index + 1)
  }
  await editor.press('Escape')
  await expect(dialogs).toHaveAccessibleName('Settings')
  await editor.press('Escape')
  await expect(dialogs).toHaveCount(0)
})
