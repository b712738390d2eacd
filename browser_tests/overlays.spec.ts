import { expect, inBothNodeModes, test } from './fixtures'
import { chooseSetting, toggleSetting } from './fixtures/settings'

const LONG_NAME = 'portraits/a very long name that no widget has the room for.safetensors'

const paid = (name, expr) => ({
  name,
  python_module: 'custom_nodes.studio',
  experimental: true,
  input: { required: { seconds: ['INT', { default: 2 }] } },
  price_badge: {
    engine: 'jsonata',
    depends_on: { widgets: [{ name: 'seconds', type: 'INT' }] },
    expr,
  },
})

test.use({
  settings: { 'LiteGraph.Node.TooltipDelay': 100 },
  extraDefs: {
    Described: {
      name: 'Described',
      description: 'Does <b>little</b>.',
      input: {
        required: {
          picture: ['IMAGE', { tooltip: 'What goes in.' }],
          model: [[LONG_NAME], { tooltip: 'Which weights.' }],
          prompt: ['STRING', { multiline: true, tooltip: 'What to make.' }],
        },
      },
      output: ['MASK'],
      output_tooltips: ['What comes out.'],
    },
    Paid: paid('Paid', '{"type": "usd", "usd": widgets.seconds * 0.25}'),
    Endless: paid('Endless', '($again := function() { $again() }; $again())'),
    Broken: paid('Broken', '(('),
  },
})

inBothNodeModes(() => {
  test('tooltips of a node, its slots and its widgets', async ({ editor, page }) => {
    await editor.build([['Described', [200, 200]]])
    const tooltip = page.getByRole('tooltip')
    const expectTip = async (where, lines) => {
      const { x, y } = await where
      await page.mouse.move(x, y)
      await expect(tooltip.locator('p')).toHaveText(lines)
    }
    await expectTip(editor.title(1), ['Described', 'Does <b>little</b>.'])
    await expectTip(editor.input(1, 'picture'), ['picture', 'IMAGE', 'What goes in.'])
    await expectTip(editor.output(1), ['MASK', 'What comes out.'])
    await expectTip(editor.widget(1, 'model'), ['model', LONG_NAME, 'Which weights.'])
    await expectTip(editor.widget(1, 'prompt'), ['prompt', 'What to make.'])
    await editor.click(editor.widget(1, 'prompt'))
    await expect(tooltip).toHaveCount(0)

    await toggleSetting(page, 'Comfy.EnableTooltips')
    await page.clock.install()
    const { x, y } = await editor.title(1)
    await page.mouse.move(x, y)
    await page.clock.runFor(1000)
    await expect(tooltip).toHaveCount(0)
  })
})

inBothNodeModes(() => {
  test('a badge is not covered by the text of a node beneath', async ({ editor, page }) => {
    await editor.build([
      ['Note', [100, 200]],
      ['Paid', [700, 260]],
    ])
    await editor.node(1, (node) => node.setSize([500, 300]))
    await editor.dragBy(editor.title(2), -550, 100)
    const [right, top] = await editor.node(2, ({ pos, size }) => [pos[0] + size[0], pos[1] - 30])
    const topmost = async (x, y) =>
      page.evaluate(({ x, y }) => document.elementFromPoint(x, y).tagName, await editor.at(x, y))
    await expect.poll(() => topmost(right - 10, top - 12)).toBe('CANVAS')
    expect(await topmost(right + 20, top - 12)).toBe('TEXTAREA')
  })
})

const badgesOf = (editor, id) =>
  editor.node(id, (node) => {
    const texts = []
    const context = document.createElement('canvas').getContext('2d')
    context.fillText = (text) => texts.push(text)
    app.canvas.nodeDecorations.forEach((decorate) => decorate(context, node))
    return texts
  })

test('a node that ran shows its time in a badge', async ({ editor }) => {
  await editor.build(
    [
      ['EmptyImage', [100, 200]],
      ['PreviewImage', [500, 200]],
    ],
    [[1, 0, 2, 'images']],
  )
  expect(await badgesOf(editor, 1)).toEqual([])
  await editor.run()
  await expect.poll(() => badgesOf(editor, 1)).toEqual([expect.stringMatching(/^[\d.]+\sm?s$/)])
})

test('badges show pack, id, lifecycle and price, and outlast a bad expression', async ({
  editor,
  page,
}) => {
  expect(page.workers().filter((worker) => worker.url().includes('evaluator'))).toEqual([])
  await page.evaluate(() => {
    const { postMessage } = Worker.prototype
    window.evaluations = 0
    Worker.prototype.postMessage = function (message) {
      if (message.path?.[0] === 'evaluate') window.evaluations++
      postMessage.call(this, message)
    }
  })
  await editor.build([
    ['Endless', [100, 200]],
    ['Broken', [100, 400]],
    ['Paid', [500, 200]],
    ['EmptyImage', [500, 400]],
  ])
  await expect.poll(() => badgesOf(editor, 3)).toEqual(['$0.50/Run', 'Experimental', 'studio'])
  expect([(await badgesOf(editor, 1))[0], (await badgesOf(editor, 2))[0]]).toEqual(['Paid', 'Paid'])
  expect(await badgesOf(editor, 4)).toEqual([])

  await editor.dragBy(editor.title(3), 40, 0)
  await editor.typeInto(3, 'seconds', '8')
  await expect.poll(() => badgesOf(editor, 3)).toContain('$2.00/Run')
  expect(await page.evaluate(() => window.evaluations)).toBe(4)

  await editor.mainMenu('View', 'Node ids')
  await chooseSetting(page, 'Comfy.NodeBadge.NodeSourceBadgeMode', 'No packs')
  expect(await badgesOf(editor, 3)).toEqual(['#3', '$2.00/Run', 'Experimental'])
})

test('the minimap moves the view, and is painted only after an edit', async ({ editor, page }) => {
  await editor.build([
    ['EmptyImage', [100, 200]],
    ['EmptyImage', [6000, 3000]],
  ])
  const map = page.getByRole('img', { name: 'Minimap' })
  const pixelAtFarNode = () =>
    map.evaluate((element) => element.getContext('2d').getImageData(196, 107, 1, 1).data[3])
  await expect.poll(pixelAtFarNode).toBeGreaterThan(0)
  await map.evaluate((element) => {
    window.paints = 0
    new MutationObserver(() => window.paints++).observe(element, { attributeFilter: ['width'] })
  })
  const paints = () => page.evaluate(() => window.paints)
  const inView = () => page.evaluate(() => app.canvas.visible_nodes.map(({ id }) => id))
  const frame = map.locator('+ div')

  const { x, y } = await map.boundingBox()
  await editor.click({ x: x + 196, y: y + 107 })
  expect(await inView()).toEqual([2])
  const before = await frame.boundingBox()
  await editor.dragBy({ x: x + 190, y: y + 104 }, -10, -5)
  expect(await frame.boundingBox()).toEqual({ ...before, x: before.x - 10, y: before.y - 5 })

  await page.mouse.move(400, 400)
  await page.mouse.wheel(0, 100)
  await editor.dragBy({ x: 400, y: 400 }, -200, -100, { button: 'middle' })
  await editor.dragBy(editor.title(2), -100, 0, {
    midway: async () => expect(await paints()).toBe(0),
  })
  await expect.poll(paints).toBe(1)

  await page.getByRole('button', { name: 'Minimap' }).click()
  await expect(map).toHaveCount(0)
  await editor.press('Alt+Shift+m')
  await expect(map).toBeVisible()
})
