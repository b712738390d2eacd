import sharp from 'sharp'
import { expect, test } from './fixtures'
import { expectAccessibleInBothThemes } from './fixtures/accessibility'
import { command, expectWaiting, openCounter, rowsOf, withSteppedQueue } from './fixtures/queue'
import { answer, openWithStored, tabOf } from './fixtures/workspace'

const resultOf = (page) => page.getByRole('textbox', { name: 'Result' })

test('jobs are reordered, paused across a reload, lost in a restart and sent again', async ({
  editor,
  page,
  weft,
}) => {
  const server = await withSteppedQueue(editor, weft)
  await openCounter(editor, 'Batch', 1)
  await page.evaluate(() => app.queuePrompt(0, 4))
  await openCounter(editor, 'Single', 9)
  await editor.run()
  await page.getByRole('button', { name: '5 in queue' }).click()
  const rows = rowsOf(page)
  await expect(rows).toHaveText([/Waiting\s*4/, /Batch\s*3 of 4 runs/, /Single/])
  await expectAccessibleInBothThemes(page, 'aside')

  await rows.nth(2).dragTo(rows.nth(1), { targetPosition: { x: 60, y: 4 } })
  await expectWaiting(server, [9, 2, 3, 4])
  await editor.press('ArrowDown', 'ArrowRight', 'End', 'Alt+ArrowUp')
  await expectWaiting(server, [9, 2, 4, 3])
  await editor.press('ArrowDown', 'Delete')
  await expectWaiting(server, [9, 2, 4])

  await page.getByRole('button', { name: 'Pause waiting jobs' }).click()
  await expect(page.getByRole('button', { name: '3 paused' })).toBeVisible()
  await expectWaiting(server, [])
  await editor.goto(weft.url)
  await page.getByRole('button', { name: '3 paused' }).click()
  await page.getByRole('button', { name: 'Resume paused jobs' }).click()
  await expectWaiting(server, [9, 2, 4])

  server.finish()
  await expect(page.getByRole('button', { name: '3 in queue' })).toBeVisible()
  server.restart()
  await expect(rows.first()).toHaveText(/Outcome unknown\s*3/)
  expect(server.started).toEqual([1, 9])
  await page.getByRole('button', { name: 'Send all again' }).click()
  await expectWaiting(server, [2, 4])
  server.finish()
  await expect(resultOf(page)).toHaveValue('9')
  await tabOf(editor, 'Batch').click()
  await expect(resultOf(page)).toHaveValue('1')
})

test('a run goes to the front, time left is shown, and a batch or all jobs are cancelled', async ({
  editor,
  page,
  weft,
}) => {
  const server = await withSteppedQueue(editor, weft)
  await openCounter(editor, 'Batch', 1)
  await page.evaluate(() => app.queuePrompt(0, 3))
  await openCounter(editor, 'Urgent', 9)
  await editor.press('Control+Shift+Enter')
  await expectWaiting(server, [9, 2, 3])
  await page.getByRole('button', { name: '4 in queue' }).click()

  const panel = page.locator('aside')
  for (const value of [1, 2]) {
    server.tell('progress', { node: '1', value, max: 10_000 })
    await expect(panel).toContainText(`${value}/10000`)
  }
  await expect(panel.getByRole('listitem')).toContainText(/\d.* left/)

  await rowsOf(page).filter({ hasText: 'Batch' }).click({ button: 'right' })
  await editor.choose('Cancel')
  await expectWaiting(server, [9])

  await page.evaluate(() => app.queuePrompt(0, 3))
  await expectWaiting(server, [9, 10, 11, 12])
  const stop = page.waitForRequest(/\/api\/(interrupt|jobs\/.*cancel)/)
  await page.getByRole('button', { name: 'Cancel all jobs' }).click()
  await answer(editor, 'Cancel the jobs')
  await expectWaiting(server, [])
  const request = await stop
  expect(request.url() + request.postData()).toContain(server.running[1])
  expect(server.started).toEqual([1])
})

test('progress and previews stay with their workflow through a reload and a switch of tabs', async ({
  editor,
  page,
  weft,
}) => {
  const server = await withSteppedQueue(editor, weft)
  await openCounter(editor, 'Other', 7)
  await openCounter(editor, 'Sampling', 1)
  await editor.run()
  await expect(page.getByRole('progressbar')).toBeAttached()
  const picture = await sharp({ create: { width: 8, height: 8, channels: 3, background: 'red' } })
    .jpeg()
    .toBuffer()
  const step = (value) => {
    server.tell('progress', { node: '1', value, max: 10_000 })
    const header = Buffer.from([0, 0, 0, 1, 0, 0, 0, 1])
    server.sockets.get(server.running[3].client_id).sendBinary(Buffer.concat([header, picture]))
  }
  const shown = () =>
    editor.node(1, (node) => [
      app.canvas.statuses.get(node)?.progress,
      node.widgets.some(({ name }) => name === '$$canvas-image-preview'),
    ])

  await page.reload()
  await expect(page.getByText('Connected', { exact: true })).toBeVisible()
  await expect(tabOf(editor, 'Sampling')).toBeVisible()
  step(2000)
  await expect.poll(shown).toEqual([0.2, true])
  await expect(page).toHaveTitle(/^\[20%\] Sampling/)

  await tabOf(editor, 'Other').click()
  step(6000)
  await expect(page).toHaveTitle(/^\[60%\] Other/)
  expect(await shown()).toEqual([undefined, false])
  await tabOf(editor, 'Sampling').click()
  await expect.poll(shown).toEqual([0.6, true])

  await editor.press('q')
  await expect(page.getByText('6000/10000')).toBeVisible()
  await page.evaluate(() => {
    const decode = createImageBitmap
    window.decoded = 0
    window.createImageBitmap = (frame) => (window.decoded++, decode(frame))
    Object.defineProperty(document, 'hidden', { value: true, configurable: true })
  })
  for (let value = 7901; value <= 8000; value++) step(value)
  await expect(page).toHaveTitle(/^\[80%\]/)
  expect(await page.evaluate(() => window.decoded)).toBe(0)

  await tabOf(editor, 'Other').click()
  server.finish()
  await expect(page).toHaveTitle(/^Other/)
  await expect(resultOf(page)).toHaveCount(0)
  await page.reload()
  await tabOf(editor, 'Sampling').click()
  await expect(resultOf(page)).toHaveValue('1')

  // A window opened from this one starts with a copy of its session, and must not take its events.
  await page.evaluate(() => void open(location.href))
  await expect.poll(() => server.sockets.size).toBe(2)
})

test.describe('with a paid node', () => {
  const Paid = {
    input: { required: {} },
    output: ['INT'],
    name: 'Paid',
    category: 'api',
    api_node: true,
  }
  const file = ['COMBO', { remote: { route: '/listed' } }]
  const Lister = { input: { required: { file } }, output: ['INT'], name: 'Lister', category: 'api' }
  test.use({ extraDefs: { Paid, Lister } })

  test('selected outputs run alone, edits and endings start runs, and paying is asked about', async ({
    editor,
    page,
    weft,
  }) => {
    const server = await withSteppedQueue(editor, weft)
    await editor.build(
      [
        ['PrimitiveInt', [60, 100], { value: 1, control_after_generate: 'increment' }],
        ['PreviewAny', [500, 100]],
        ['PreviewAny', [500, 400]],
      ],
      [
        [1, 0, 2, 'source'],
        [1, 0, 3, 'source'],
      ],
    )
    const expectStarted = (values) => expect.poll(() => server.started).toEqual(values)
    const choose = async (name) => {
      await page.getByRole('button', { name: 'Other ways to run' }).click()
      await editor.choose(name)
    }
    await page.route('**/api/listed', (route) =>
      route.fulfill({ json: server.started.map(String) }),
    )
    await page.evaluate(() =>
      app.graph.add(Object.assign(LiteGraph.createNode('Lister'), { pos: [60, 500] })),
    )
    await editor.click(editor.title(3))
    await choose('Run selected outputs')
    await expectStarted([1])
    expect(server.accepted[0].partial_execution_targets).toEqual(['3'])
    server.finish()
    await expect.poll(() => editor.node(4, (node) => node.widgets[0].options.values)).toEqual(['1'])

    await choose('Run on change')
    await expectStarted([1, 2])
    await expect.poll(() => editor.value(1, 'value')).toBe(3)
    server.finish()
    await editor.dragBy(editor.title(2), 40, 40)
    await editor.typeInto(1, 'value', '50')
    await expectStarted([1, 2, 50])

    await choose('Run continuously')
    server.finish()
    await expectStarted([1, 2, 50, 51])
    await page.evaluate(() => app.graph.add(LiteGraph.createNode('Paid')))
    server.finish()
    await expect(page.getByRole('dialog')).toContainText('paid service through Paid')
    await answer(editor, 'Cancel')
    await expect(page.getByRole('button', { name: 'Run continuously' })).toHaveCount(0)
    expect(server.started).toHaveLength(4)
  })
})

test('a job that the first release paused is resumed, digit for digit', async ({
  editor,
  page,
  weft,
}) => {
  await openWithStored(editor, weft, 'queue-1')
  await page.getByRole('button', { name: '1 paused' }).click()
  await expect(rowsOf(page).last()).toHaveText(/Overnight\s*Run 2 of 2/)
  const sent = page.waitForRequest(
    (request) => request.url().endsWith('/api/prompt') && request.method() === 'POST',
  )
  await command(page, 'Weft.Queue.Resume')
  expect((await sent).postData()).toContain('"source":18446744073709551615')
  await expect(rowsOf(page)).toHaveCount(0)
})
