import { expect, test } from './fixtures'
import { expectAccessibleInBothThemes } from './fixtures/accessibility'
import { widgetDefs } from './fixtures/widgetDefs'

test.use({ extraDefs: widgetDefs })

const panelOf = (page) => page.getByRole('complementary', { name: 'Properties' })

async function enter(panel, name, text) {
  await panel.getByRole('textbox', { name, exact: true }).fill(text)
  await panel.page().keyboard.press('Enter')
}

test('the panel edits a node, and follows edits made on the canvas', async ({ editor, page }) => {
  await editor.build([
    ['Basics', [100, 100]],
    ['Expert', [600, 100]],
  ])
  await editor.node(
    1,
    (node) => Object.assign(node.properties, { passes: 2 }) && app.graph.change(),
  )
  const panel = panelOf(page)
  await page.getByRole('button', { name: 'Properties' }).click()
  await expect(panel).toContainText('Nothing is selected')
  await editor.click(editor.title(1))
  await expect(panel).toContainText('Has one widget of each <b>kind</b>.')
  await expectAccessibleInBothThemes(page, 'aside')

  await editor.expectOneStep(() => enter(panel, 'Title', 'Mine'))
  await editor.expectOneStep(() => enter(panel, 'width', '512*2'))
  await editor.expectOneStep(() => enter(panel, 'passes', '2.5'))
  const { x, y, width } = await panel.getByRole('slider', { name: 'strength' }).boundingBox()
  await editor.expectOneStep(() =>
    editor.drag({ x: x + 20, y: y + 10 }, { x: x + width / 2, y: y + 10 }),
  )
  await panel.getByRole('switch', { name: 'tiled' }).click()
  await panel.getByRole('combobox', { name: 'sampler' }).click()
  await editor.choose('ddim')
  await panel.getByRole('textbox', { name: 'prompt' }).fill('a fox')
  await expect(page.locator('.dom-widget textarea')).toHaveValue('a fox')
  expect((await editor.saved()).nodes[0]).toMatchObject({
    title: 'Mine',
    properties: { passes: 2.5 },
    widgets_values: [1024, 7, 0.5, true, 'cat', 'ddim', 'a fox'],
  })

  await editor.click(editor.widget(1, 'width', 'right'))
  await expect(panel.getByRole('textbox', { name: 'width' })).toHaveValue('1032')
  await panel.getByRole('textbox', { name: 'prefix' }).fill('unfinished')
  await editor.click(editor.title(2))
  expect(await editor.value(1, 'prefix')).toBe('unfinished')
  await enter(panel.getByRole('region', { name: 'Advanced' }), 'eta', '5')
  expect(await editor.value(2, 'eta')).toBe(5)
})

test('the panel sets the mode and colour of a group or several nodes, and stays open', async ({
  editor,
  page,
  weft,
}) => {
  await editor.build([
    ['Expert', [100, 200]],
    ['Expert', [600, 200]],
  ])
  await page.evaluate(
    () =>
      void app.graph.add(
        Object.assign(new LGraphGroup('Left'), { pos: [50, 100], size: [400, 300] }),
      ),
  )
  const panel = panelOf(page)
  const modes = async () => (await editor.saved()).nodes.map(({ mode }) => mode)
  await editor.rightClick(editor.at(200, 112))
  await editor.choose('Properties')
  await editor.expectOneStep(() => panel.getByRole('button', { name: 'Muted' }).click())
  expect(await modes()).toEqual([2, 0])
  await enter(panel, 'Font size', '0')
  await expect(panel.getByRole('alert')).toBeVisible()
  await enter(panel, 'Font size', '30')
  expect((await editor.saved()).groups[0].font_size).toBe(30)

  await panel.getByRole('button', { name: 'Expert' }).click()
  await editor.click(editor.title(2), { keys: ['Shift'] })
  await expect(panel).toContainText('2 selected')
  await panel.getByRole('button', { name: 'Bypassed' }).click()
  await expect(panel.getByRole('button', { name: 'Bypassed', pressed: true })).toBeVisible()
  await panel.getByRole('button', { name: 'Colour' }).click()
  await editor.expectOneStep(() => editor.choose('Green'))
  expect((await editor.saved()).nodes).toMatchObject(Array(2).fill({ mode: 4, bgcolor: '#353' }))

  await editor.goto(weft.url)
  await expect(panel).toBeVisible()

  // On a phone it would hide the canvas and the sidebar's panels.
  await page.setViewportSize({ width: 390, height: 800 })
  await expect(panel).toBeHidden()
  await page.getByRole('button', { name: 'Properties' }).click()
  await expect(panel).toBeVisible()
  await editor.press('n')
  await expect(page.getByRole('complementary')).toHaveAccessibleName('Nodes')
})
