import { expect, inBothNodeModes, test } from './fixtures'
import { staircase } from './fixtures/graphs'

const toolboxOf = (page) => page.getByRole('toolbar', { name: 'Selection' })

async function onFirstLink(editor) {
  const [from, to] = [await editor.output(1), await editor.input(2, 'image')]
  return { x: (from.x + to.x) / 2, y: (from.y + to.y) / 2 }
}

inBothNodeModes(() => {
  test('menus of the canvas, a node and a slot, and renaming in place', async ({
    editor,
    page,
  }) => {
    await staircase(editor)
    await editor.expectOneStep(async () => {
      await editor.rightClick(editor.at(200, 600))
      await editor.choose('Add node', 'image', 'Empty Image')
    })
    expect(await editor.node(4, ({ type, pos }) => [type, ...pos])).toEqual([
      'EmptyImage',
      200,
      600,
    ])

    await editor.expectOneStep(async () => {
      await editor.rightClick(editor.widget(1, 'width'))
      expect(await editor.selectedIds()).toEqual([1])
      await editor.choose('Colour', 'Green')
    })
    expect(await editor.node(1, ({ color, bgcolor }) => [color, bgcolor])).toEqual(['#232', '#353'])

    const rename = async (name, key = 'Enter') => {
      await page.getByRole('textbox', { name: 'Name', exact: true }).fill(name)
      await editor.press(key)
    }
    const titleOf = (id) => editor.node(id, ({ title }) => title)
    const original = await titleOf(2)
    await editor.expectOneStep(async () => {
      await editor.doubleClick(editor.title(2))
      await rename('<b>Negative</b>')
    })
    await editor.press('F2')
    await rename('dropped', 'Escape')
    expect(await titleOf(2)).toBe('<b>Negative</b>')
    await editor.press('F2')
    await rename(' ')
    expect(await titleOf(2)).toBe(original)

    await editor.expectOneStep(async () => {
      await editor.rightClick(editor.input(2, 'image'))
      await editor.choose('Rename')
      await rename('photo')
    })
    expect(await editor.node(2, ({ inputs }) => inputs[0].label)).toBe('photo')
    expect((await editor.prompt())[2].inputs).toEqual({ image: ['1', 0] })
    await editor.rightClick(editor.output(2))
    await editor.choose('Disconnect')
    expect(await editor.links()).toEqual(['1.0>2.image'])

    await editor.press('ContextMenu')
    const entries = await page
      .locator('.litemenu-entry:not(.separator, .disabled)')
      .allTextContents()
    await editor.press(...Array(entries.indexOf('Bypass') + 1).fill('ArrowDown'), 'Enter')
    expect(await editor.node(2, ({ mode }) => mode)).toBe(4)
    await expect(page.locator('#graph-canvas')).toBeFocused()
  })

  test('the toolbox follows the selection, covers no node and hides in a gesture', async ({
    editor,
    page,
  }) => {
    await staircase(editor)
    const toolbox = toolboxOf(page)
    await expect(toolbox).toHaveCount(0)
    await editor.click(editor.title(2))
    await expect(toolbox).toBeVisible()
    const above = await toolbox.boundingBox()
    expect(above.y + above.height).toBeLessThan((await editor.at(0, 230)).y)

    // Straight under the first node, the usual place is taken.
    await editor.drag(editor.title(2), editor.at(160, 375), {
      midway: () => expect(toolbox).toBeHidden(),
    })
    await expect(toolbox).toBeVisible()
    const { x, y, width, height } = await toolbox.boundingBox()
    const boxes = await page.evaluate(() =>
      app.graph.nodes.map((node) => app.canvas.toClientRect(node.boundingRect)),
    )
    const isCovered = ([left, top, across, down]) =>
      left < x + width && x < left + across && top < y + height && y < top + down
    expect(boxes.filter(isCovered)).toEqual([])

    const bypass = toolbox.getByRole('button', { name: 'Bypass' })
    await editor.expectOneStep(() => bypass.click())
    await expect(bypass).toHaveAttribute('aria-pressed', 'true')
    await toolbox.getByRole('button', { name: 'More' }).click()
    await editor.choose('Delete')
    expect(await editor.links()).toEqual(['1.0>3.images'])
    await expect(toolbox).toHaveCount(0)
  })
})

test('the menus of a link and a reroute point, and link styles', async ({ editor, page }) => {
  await staircase(editor)
  const place = await onFirstLink(editor)
  const chooseAt = (...path) =>
    editor.expectOneStep(async () => {
      await editor.rightClick(place)
      await editor.choose(...path)
    })
  const pointCount = () => page.evaluate(() => app.graph.reroutes.size)
  await chooseAt('Add reroute point')
  expect(await pointCount()).toBe(1)
  await chooseAt('Delete')
  expect(await pointCount()).toBe(0)
  await chooseAt('Delete link')
  expect(await editor.links()).toEqual(['2.0>3.images'])
  await editor.press('Control+z')
  await editor.expectOneStep(async () => {
    await editor.rightClick(place)
    await editor.choose('Insert node')
    await page.keyboard.type('blur')
    await editor.press('Enter')
  })
  expect(await editor.links()).toEqual(['1.0>4.image', '2.0>3.images', '4.0>2.image'])

  const style = () => page.evaluate(() => app.canvas.options.linkStyle)
  await editor.mainMenu('View', 'Link style', 'Straight')
  await page.getByRole('button', { name: 'Hide links' }).click()
  expect(await style()).toBe(-1)
  await page.getByRole('button', { name: 'Hide links' }).click()
  expect(await style()).toBe(0)
})

test('menus go through the methods that extensions wrap', async ({ editor, page }) => {
  await staircase(editor)
  await page.evaluate(() => {
    for (const name of ['getCanvasMenuOptions', 'getNodeMenuOptions']) {
      const original = LGraphCanvas.prototype[name]
      LGraphCanvas.prototype[name] = function (...given) {
        return [...original.apply(this, given), null, null, { content: `From ${name}` }, null]
      }
    }
    const showLinkMenu = app.canvas.showLinkMenu
    app.canvas.showLinkMenu = function (link, event) {
      window.linkUnderMenu = link.target_id
      showLinkMenu.call(this, link, event)
    }
    Object.assign(app.graph.getNodeById(2), {
      getExtraMenuOptions(_canvas, options) {
        options.unshift({ content: 'Mark', callback: (...given) => (given[4].title = 'Marked') })
      },
      getSlotMenuOptions: ({ input, slot }) => [{ content: `Slot ${slot}: ${input.name}` }],
    })
  })
  await editor.rightClick(editor.at(200, 600))
  await editor.choose('From getCanvasMenuOptions')
  await editor.rightClick(editor.title(2))
  await expect(page.locator('.separator + .separator, .separator:last-child')).toHaveCount(0)
  await expect(page.getByRole('menu')).toContainText('From getNodeMenuOptions')
  await editor.expectOneStep(() => editor.choose('Mark'))
  await editor.rightClick(editor.input(2, 'image'))
  await expect(page.getByRole('menuitem')).toHaveText(['Slot 0: image'])
  await editor.press('Escape')
  await editor.rightClick(onFirstLink(editor))
  await expect(page.getByRole('menu')).toContainText('Delete link')
  expect(await page.evaluate(() => window.linkUnderMenu)).toBe(2)
})
