import { expect, test } from './fixtures'

const statusOf = (editor, id) => editor.node(id, (node) => app.canvas.statuses.get(node)?.state)

test('a batch sends one prompt for each run, with a new seed and a request for previews', async ({
  editor,
  page,
}) => {
  await editor.build(
    [
      ['PrimitiveInt', [60, 100], { value: 5, control_after_generate: 'increment' }],
      ['PreviewAny', [500, 100]],
    ],
    [[1, 0, 2, 'source']],
  )
  const sent = []
  page.on(
    'request',
    (request) =>
      request.url().endsWith('/prompt') &&
      request.method() === 'POST' &&
      sent.push(request.postDataJSON()),
  )
  await page.getByRole('spinbutton', { name: 'Number of runs' }).fill('3')
  await editor.run()
  await expect(page.getByRole('textbox', { name: 'Result' })).toHaveValue('7')
  expect(sent.map(({ prompt }) => prompt[1].inputs.value)).toEqual([5, 6, 7])
  expect(sent[0].extra_data.preview_method).toBe('auto')
})

test('a refusal is shown at the input at fault until that is mended', async ({ editor, page }) => {
  await editor.build([
    ['EmptyImage', [60, 100]],
    ['PreviewImage', [500, 100]],
  ])
  await editor.press('Control+Enter')
  await expect(editor.toast('The server cannot run this workflow')).toContainText(
    'Required input is missing',
  )
  await expect(page.locator('[data-faults-of="2"]')).toContainText('images')
  await editor.drag(editor.output(1), editor.input(2, 'images'))
  await expect(page.locator('[data-faults-of], [data-toast]')).toHaveCount(0)
  expect(await statusOf(editor, 2)).toBeUndefined()
})

test('a slow node shows progress and a preview, and Stop ends it', async ({ editor, page }) => {
  const blurs = [2, 3, 4, 5, 6, 7]
  await editor.build(
    [
      ['EmptyImage', [60, 100], { width: 1536, height: 1536 }],
      ...blurs.map((id) => ['ImageBlur', [id * 150, id * 60], { blur_radius: 31 }]),
      ['PreviewImage', [1300, 100]],
    ],
    [...blurs.map((id) => [id - 1, 0, id, 'image']), [7, 0, 8, 'images']],
  )
  const previews = () =>
    page.evaluate(
      () =>
        app.graph.nodes.filter(({ widgets }) =>
          widgets?.some(({ name }) => name === '$$canvas-image-preview'),
        ).length,
    )
  await editor.run()
  await expect(page.getByRole('progressbar')).toBeAttached()
  await expect.poll(previews, { intervals: [20] }).toBeGreaterThan(0)
  await page.getByRole('button', { name: 'Stop', exact: true }).click()
  await expect(editor.toast('The run was stopped')).toBeVisible()
  await expect(page.getByRole('progressbar')).toHaveCount(0)
  expect(await previews()).toBe(0)
})

test('the connection is shown, and comes back by itself', async ({ editor, page, weft }) => {
  let socket
  let isDown = false
  await page.routeWebSocket(/\/ws/, (route) =>
    isDown ? route.close() : (socket = route).connectToServer(),
  )
  await editor.goto(weft.url)
  await expect(page.getByText('Connected', { exact: true })).toBeVisible()
  isDown = true
  await socket.close()
  await expect(page.getByText('Offline, retrying')).toBeVisible()
  isDown = false
  await expect(page.getByText('Connected', { exact: true })).toBeVisible()
})
