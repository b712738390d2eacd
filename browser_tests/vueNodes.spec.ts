import sharp from 'sharp'
import { expect, test } from './fixtures'
import { widgetDefs } from './fixtures/widgetDefs'

test.use({ extraDefs: widgetDefs, vueNodes: true })

const nodeElement = (page, id) => page.locator(`[data-node-id="${id}"]`)

async function colourAt(editor, where) {
  const clip = { ...(await where), width: 1, height: 1 }
  return [
    ...(await sharp(await editor.page.screenshot({ clip }))
      .raw()
      .toBuffer()),
  ].slice(0, 3)
}

test('nodes are mounted where the model has them, while they are on screen and readable', async ({
  editor,
  page,
}) => {
  await editor.build([
    ['Basics', [100, 100]],
    ['Expert', [2000, 100]],
  ])
  const before = await editor.saved()
  const [x, y, width, height] = await editor.node(1, (node) =>
    app.canvas.toClientRect(node.boundingRect),
  )
  expect(await nodeElement(page, 1).boundingBox()).toEqual({ x, y, width, height })
  await expect(nodeElement(page, 1).locator('.lg-node-header')).toHaveText('Basics')
  const glyph = await nodeElement(page, 1).locator('.lg-slot--output svg').boundingBox()
  expect({ x: glyph.x + glyph.width / 2, y: glyph.y + glyph.height / 2 }).toEqual(
    await editor.output(1),
  )
  await expect(nodeElement(page, 2)).toHaveCount(0)

  await page.evaluate(() => {
    window.mutations = []
    const options = { subtree: true, childList: true, attributes: true, characterData: true }
    new MutationObserver((found) => mutations.push(...found)).observe(
      document.querySelector('.lg-nodes'),
      options,
    )
  })
  await editor.dragBy(editor.at(900, 600), 60, 40)
  await editor.press('Alt+-')
  expect(await page.evaluate(() => mutations.length)).toBe(0)

  await editor.press('.')
  await expect(page.locator('[data-node-id]')).toHaveCount(2)
  await editor.mainMenu('View', 'Vue nodes')
  await expect(page.locator('[data-node-id]')).toHaveCount(0)
  expect(await page.evaluate(() => LiteGraph.vueNodesMode)).toBe(false)
  await expect(page.getByRole('textbox', { name: 'prompt' })).toBeVisible()
  await editor.mainMenu('View', 'Vue nodes')
  await expect(page.locator('[data-node-id]')).toHaveCount(2)
  await page.locator('#graph-canvas').focus()
  await editor.press('Alt+-', 'Alt+-', 'Alt+-')
  await expect(page.locator('[data-node-id]')).toHaveCount(0)
  expect(await editor.saved()).toEqual(before)
})

test('controls work by keyboard, and one that another node covers takes no press', async ({
  editor,
  page,
}) => {
  await editor.build([
    ['Basics', [100, 100]],
    ['ImageInvert', [250, 160]],
  ])
  await editor.click(editor.title(2))
  expect(await editor.selectedIds()).toEqual([2])
  const topmost = ({ x, y }) => document.elementFromPoint(x, y).id
  expect(await page.evaluate(topmost, await editor.title(2))).toBe('graph-canvas')
  await editor.dragBy(editor.title(2), 500, 0)

  await nodeElement(page, 1).getByRole('textbox', { name: 'width' }).click()
  await editor.press(
    'ArrowUp',
    'Tab',
    '9',
    'Tab',
    'ArrowDown',
    'Tab',
    'Space',
    'Tab',
    'x',
    'Tab',
    'ArrowDown',
    'Enter',
    'ArrowDown',
    'Enter',
  )
  expect((await editor.prompt())[1].inputs).toMatchObject({
    width: 520,
    cfg: 9,
    strength: 0.15,
    tiled: true,
    prefix: 'x',
    sampler: 'dpm_2',
  })
  await expect(page.getByRole('switch', { name: 'tiled' })).toBeChecked()

  await editor.rightClick(editor.widget(1, 'tiled'))
  await editor.choose('Collapse')
  await expect(nodeElement(page, 1).getByRole('textbox')).toHaveCount(0)
})

test('draw hooks and drawn widgets paint and take input, and results and progress show', async ({
  editor,
  page,
}) => {
  await editor.build(
    [
      ['EmptyImage', [100, 100], { width: 32, height: 32, color: 0x0000ff }],
      ['PreviewImage', [600, 100]],
    ],
    [[1, 0, 2, 'images']],
  )
  await editor.node(1, (node) => {
    const fill = (context, colour, ...box) =>
      Object.assign(context, { fillStyle: colour }).fillRect(...box)
    node.onDrawForeground = (context) => fill(context, '#f00', 40, 4, 20, 12)
    node.addCustomWidget({
      name: 'lamp',
      type: 'custom',
      value: '#000',
      draw(context, _node, width, y, height) {
        fill(context, this.value, 15, y, width - 30, height)
      },
      mouse() {
        this.value = '#0f0'
      },
    })
  })
  await editor.frame()
  await editor.click(editor.widget(1, 'lamp'))
  expect(await colourAt(editor, editor.widget(1, 'lamp'))).toEqual([0, 255, 0])
  expect(await colourAt(editor, editor.at(150, 110))).toEqual([255, 0, 0])

  await editor.node(1, (node) => {
    node.widgets.pop()
    app.canvas.statuses.set(node, { state: 'running', progress: 0.25 })
    app.canvas.invalidateNode(node)
  })
  await expect(nodeElement(page, 1).getByRole('progressbar')).toHaveAttribute('aria-valuenow', '25')
  await editor.run()
  await expect(nodeElement(page, 2).locator('img')).toHaveJSProperty('naturalWidth', 32)
})

test('the footer lies inside its node, collapsed or not, and enters a subgraph', async ({
  editor,
  page,
}) => {
  const id = '7b0f3c1e-52f1-4b55-9d0a-6f6a1c2d3e4f'
  await page.evaluate(async (id) => {
    const boundary = (id) => ({ id, bounding: [0, 0, 120, 60] })
    const subgraph = {
      id,
      name: 'Inner',
      inputNode: boundary(-10),
      outputNode: boundary(-20),
      inputs: [],
      outputs: [],
      nodes: [],
      links: [],
    }
    const nodes = [{ id: 1, type: id, pos: [100, 100], size: [200, 60] }]
    await app.loadGraphData({
      version: 0.4,
      nodes,
      links: [],
      definitions: { subgraphs: [subgraph] },
    })
  }, id)
  const enter = page.locator('[data-node-id]').getByRole('button', { name: 'Enter subgraph' })
  async function expectInside() {
    const [outer, inner] = [await nodeElement(page, 1).boundingBox(), await enter.boundingBox()]
    expect(Math.min(inner.x - outer.x, inner.y - outer.y)).toBeGreaterThanOrEqual(0)
    expect(inner.x + inner.width).toBeLessThanOrEqual(outer.x + outer.width)
    expect(inner.y + inner.height).toBeLessThanOrEqual(outer.y + outer.height)
  }
  await expectInside()
  await editor.click(editor.at(112, 85))
  await expect(enter).toHaveText('')
  await expectInside()
  await enter.click()
  expect(await page.evaluate(() => app.canvas.graph.id)).toBe(id)
})
