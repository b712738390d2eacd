import { test as base, expect } from '@playwright/test'
import sharp from 'sharp'
import { Editor } from '../browser_tests/fixtures/Editor'
import { startReplayServer, VIEW_IMAGE } from './replayServer'
import { hasShared, NO_SHARED } from './shared'

const test = base.extend({
  /** Opens the editor on a recording, and runs the first prompt of it. */
  async replay({ page }, use) {
    let server
    const editor = new Editor(page)
    const run = async (index) => {
      await page.evaluate((prompt) => app.loadApiJson(prompt), server.prompts[index].request.prompt)
      const answered = page.waitForResponse(
        (response) => response.request().method() === 'POST' && response.url().endsWith('/prompt'),
      )
      await editor.run()
      await answered
    }
    await use(async (recording) => {
      server = await startReplayServer({ recording, staticDir: 'dist' })
      await editor.goto(server.url)
      await run(0)
      return { server, editor, run }
    })
    await server?.close()
  },
})

test.skip(!hasShared, NO_SHARED)

const statusOf = (editor, id) =>
  editor.node(id, (node) => {
    const { state, progress, faultyInputs = [] } = app.canvas.statuses.get(node) ?? {}
    return { state, progress, inputs: [...faultyInputs] }
  })

/** The pixels in the middle of a node's picture, as the screen shows them. */
async function pictureOn(editor, id) {
  const middle = await editor.node(id, (node) => {
    app.canvas.bringToFront(node)
    app.canvas.centerOnNode(node)
    const widget = node.widgets?.find(({ name }) => name === '$$canvas-image-preview')
    return (
      widget?.y && [
        node.pos[0] + node.size[0] / 2,
        node.pos[1] + widget.y + widget.computedHeight / 2,
      ]
    )
  })
  if (!middle) return undefined
  await editor.frame()
  const clip = { ...(await editor.at(...middle)), width: 6, height: 6 }
  return [
    ...(await sharp(await editor.page.screenshot({ clip }))
      .removeAlpha()
      .raw()
      .toBuffer()),
  ]
}

for (const recording of ['sample', 'sample-plain-previews']) {
  test(`${recording} shows progress, previews and the result`, async ({ replay, page }) => {
    const { server, editor } = await replay(recording)
    const toStep = (step) =>
      server.playUntil(({ type, data }) => type === 'progress' && data.value === step)
    await toStep(2)
    await expect
      .poll(() => statusOf(editor, 3))
      .toMatchObject({ state: 'running', progress: 2 / 8 })
    await expect.poll(() => pictureOn(editor, 3)).toBeDefined()
    const early = await pictureOn(editor, 3)
    await toStep(6)
    await expect.poll(() => statusOf(editor, 3)).toMatchObject({ progress: 6 / 8 })
    await expect.poll(() => pictureOn(editor, 3)).not.toEqual(early)

    await server.playToEnd()
    await expect
      .poll(async () => (await pictureOn(editor, 9))?.slice(0, 3))
      .toEqual(Object.values(VIEW_IMAGE.color))
    expect(await pictureOn(editor, 3)).toBeUndefined()
    await expect(page.getByRole('progressbar')).toHaveCount(0)
  })
}

test('interrupt stops the job that runs, with no error', async ({ replay, page }) => {
  const { server, editor } = await replay('interrupt')
  await server.playUntil(({ type, data }) => type === 'progress' && data.value === 3)
  await expect.poll(() => statusOf(editor, 3)).toMatchObject({ progress: 3 / 60 })
  const played = server.playToEnd()
  await page.getByRole('button', { name: 'Stop', exact: true }).click()
  await played
  expect(server.posted('/api/interrupt')).toEqual([
    { prompt_id: server.prompts[0].response.prompt_id },
  ])
  await expect(editor.toast('The run was stopped')).toBeVisible()
  expect((await statusOf(editor, 3)).state).toBeUndefined()
  await expect(page.getByRole('alert')).toHaveCount(0)
})

test('rejected marks each node and input at fault', async ({ replay, page }) => {
  const { server, editor, run } = await replay('rejected')
  const refusal = editor.toast('The server cannot run this workflow')
  await expect(refusal).toContainText('Value 0 smaller than min of 1')
  for (const [id, input] of [
    [3, 'steps'],
    [4, 'ckpt_name'],
    [8, 'vae'],
  ]) {
    expect(await statusOf(editor, id)).toMatchObject({ state: 'failed', inputs: [input] })
  }
  await expect(page.locator('[data-faults-of="4"]')).toContainText('absent.safetensors')

  for (const [index, text] of [
    'NoSuchNode',
    'Prompt has no outputs',
    'Return type mismatch',
    'Dependency cycle',
  ].entries()) {
    await run(index + 1)
    await expect(refusal).toContainText(text)
  }
  await run(5)
  await server.playToEnd()
  await expect(editor.toast('Some outputs are skipped')).toContainText('Required input is missing')
  await expect.poll(() => editor.node(2, ({ imgs }) => imgs?.length)).toBe(2)
  expect(await statusOf(editor, 3)).toMatchObject({ state: 'failed', inputs: ['images'] })
})

test('node-fails shows the error and its traceback on the node', async ({ replay, page }) => {
  const { server, editor } = await replay('node-fails')
  await server.playToEnd()
  await expect(editor.toast('The run failed')).toContainText('ZeroDivisionError: division by zero')
  await page.getByRole('button', { name: 'Show the node' }).click()
  expect(await editor.selectedIds()).toEqual([1])
  await page.locator('[data-faults-of="1"]').getByText('Traceback').click()
  await expect(page.getByRole('textbox', { name: 'Traceback' })).toHaveValue(/nodes_math\.py/)
})
