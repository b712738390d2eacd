import { expect, test } from './fixtures'
import { expectAccessibleInBothThemes } from './fixtures/accessibility'
import { Editor } from './fixtures/Editor'
import { openPanel, openWithSamples, tilesOf } from './fixtures/gallery'
import { putOutputs, stripes } from './fixtures/media'
import { command, openCounter, withSteppedQueue } from './fixtures/queue'
import { startWeft } from './fixtures/server'
import { withWorkers } from './fixtures/workers'
import { answer } from './fixtures/workspace'

const faultyJobs = (page) => page.getByRole('region', { name: 'Jobs with faults' })
const stopButton = (page) => page.getByRole('button', { name: 'Stop', exact: true })

async function sweepColours(editor, page) {
  await openPanel(page, 'Sweeps')
  await page.getByRole('button', { name: 'Add a widget' }).click()
  await page.getByRole('combobox', { name: 'Widget to sweep' }).fill('color')
  await editor.press('Enter')
  await page.getByRole('textbox', { name: 'Values of color' }).fill('255, 65280, 16711680')
  await page.getByRole('button', { name: 'Run 3 jobs' }).click()
}

const buildSwatch = (editor, ...more) =>
  editor.build(
    [['EmptyImage', [20, 200], { width: 16, height: 16 }], ['SaveImage', [420, 200]], ...more],
    [[1, 0, 2, 'images']],
  )

test('a blocked node shows its message, and the results come too', async ({
  editor,
  page,
  weft,
}) => {
  const server = await withSteppedQueue(editor, weft)
  await openCounter(editor, 'Faces', 7)
  await editor.run()
  await expect.poll(() => server.running).toBeTruthy()
  const error = { node_id: '2', exception_type: 'ExecutionBlocked', exception_message: 'No face' }
  server.tell('execution_error', error)
  await expect(editor.toast('Part of the run was blocked')).toContainText('No face')
  await expect(page.getByRole('button', { name: '1 in queue' })).toBeVisible()
  server.finish()
  await expect(page.getByRole('textbox', { name: 'Result' })).toHaveValue('7')
  await expect(page.locator('[data-faults-of="2"]')).toHaveText('No face')
})

test('skipped outputs show in the grid, the queue and the app, also after a reload', async ({
  editor,
  page,
  weft,
}) => {
  await buildSwatch(editor, ['PreviewImage', [420, 560]])
  await sweepColours(editor, page)
  const dialog = page.getByRole('dialog')
  await expect(dialog.getByRole('status')).toHaveText(/0 of 3 done\s*3 with faults/)
  await expect(dialog.getByRole('button', { name: /^color: / })).toHaveCount(3)

  await editor.goto(weft.url)
  await openPanel(page, 'Sweeps')
  await page
    .getByRole('button', { name: /^color/ })
    .last()
    .click()
  await expect(dialog.getByRole('status')).toHaveText(/0 of 3 done\s*3 with faults/)
  await expect(dialog.getByText('Outputs skipped')).toHaveCount(3)
  await editor.press('Escape')
  await openPanel(page, 'Queue')
  await expect(faultyJobs(page)).toContainText(/3 runs.*Outputs skipped. Node 3: Required input/)
  await expectAccessibleInBothThemes(page, 'aside')
  await faultyJobs(page).getByRole('button', { name: 'Dismiss' }).click()
  await expect(faultyJobs(page)).toHaveCount(0)
  await editor.press('Alt+m')
  await expect(page.getByRole('region', { name: 'Results' })).toContainText('Outputs skipped')
})

test('workers that save one file are a fault in the grid, the queue, the gallery and the app', async ({
  editor,
  page,
  weft,
}) => {
  const files = { 'shared_1.png': await stripes(8, 8), 'own_1.png': await stripes(4, 4) }
  await putOutputs(weft.url, files)
  const [shared, own] = Object.keys(files).map((filename) => ({
    images: [{ filename, subfolder: '', type: 'output' }],
  }))
  const workers = await withWorkers(editor, weft)
  await buildSwatch(editor)
  await sweepColours(editor, page)
  const jobs = await workers.jobs(3)
  jobs.forEach(workers.start)
  await expect(page.getByRole('dialog').getByRole('progressbar')).toHaveCount(3)
  jobs.forEach((job, index) => workers.finish(job, index ? shared : own))
  await expect(page.getByRole('dialog').getByRole('status')).toHaveText(
    /1 of 3 done\s*2 with faults/,
  )
  await expect(editor.toast('Two jobs saved the same file')).toContainText(
    shared.images[0].filename,
  )

  await editor.goto(weft.url)
  await openPanel(page, 'Queue')
  await expect(faultyJobs(page)).toContainText(/2 runs.*Another job saved shared_/)
  await command(page, 'Workspace.ToggleSidebarTab.assets')
  await expect(tilesOf(page)).toHaveCount(2)
  await expect(tilesOf(page).and(page.getByTitle("May be another job's"))).toHaveCount(1)
  await editor.press('Alt+m')
  await expect(page.getByRole('region', { name: 'Results' }).last()).toContainText(
    'Another job saved',
  )
})

test('with workers, nothing is offered that cannot be done, and a long silence gets a hint', async ({
  editor,
  page,
  weft,
}) => {
  await page.clock.install()
  const workers = await withWorkers(editor, weft)
  await openCounter(editor, 'Batch', 1)
  await openPanel(page, 'Queue')
  await expect(page.getByText('This server shares them among its workers.')).toBeVisible()
  await page.evaluate(() => app.queuePrompt(0, 6))
  const [first] = await workers.jobs(6)
  workers.start(first)
  await expect(page.getByRole('list', { name: 'Running' })).toBeVisible()
  await page.getByRole('button', { name: 'Main menu' }).click()
  await editor.choose('Run')
  for (const name of ['Cancel all jobs', 'Cancel waiting runs', 'Pause waiting jobs'])
    await expect(page.getByRole('menuitem', { name })).toBeDisabled()
  await editor.press('Escape', 'Escape')

  await page.clock.fastForward(61_000)
  await page.clock.fastForward(5_000)
  await expect(page.getByText('No worker has said anything')).toBeVisible()
  await expect(page.getByRole('button', { name: 'workers silent' })).toBeVisible()
  workers.start(first)
  await expect(page.getByText('No worker has said anything')).toHaveCount(0)
})

test('jobs that ended unseen take their place in the gallery, newest first', async ({
  editor,
  page,
  weft,
}) => {
  const workers = await withWorkers(editor, weft)
  await openCounter(editor, 'Batch', 1)
  await page.evaluate(() => app.queuePrompt(0, 8))
  const jobs = await workers.jobs(8)
  const run = (job) => {
    workers.start(job)
    workers.finish(job, { text: [`number ${jobs.indexOf(job) + 1}`] })
  }
  jobs.slice(0, 2).forEach(run)
  await expect(page.getByRole('textbox', { name: 'Result' })).toHaveValue('number 2')
  await page.goto(`${weft.url}favicon.svg`)
  workers.server.sockets.clear()
  const order = [3, 5, 4, 6, 8, 7]
  for (const number of order) run(jobs[number - 1])
  await editor.goto(weft.url)
  await command(page, 'Workspace.ToggleSidebarTab.assets')
  await expect(tilesOf(page)).toHaveText(
    [7, 8, 6, 4, 5, 3, 2, 1].map((n) => new RegExp(`number ${n}`)),
  )
})

test('when the server is killed during a job, the queue says that the outcome is unknown', async ({
  page,
}) => {
  const doomed = await startWeft()
  const editor = new Editor(page)
  try {
    await editor.goto(doomed.url)
    await editor.build(
      [
        ['EmptyImage', [20, 200], { width: 2048, height: 2048, batch_size: 4 }],
        ['ImageBlur', [420, 200], { blur_radius: 31 }],
        ['PreviewImage', [820, 200]],
      ],
      [
        [1, 0, 2, 'image'],
        [2, 0, 3, 'images'],
      ],
    )
    await openPanel(page, 'Queue')
    await expect(page.getByText('Nothing is running')).toBeVisible()
    await editor.run()
    await expect(page.getByRole('heading', { name: 'Running' })).toBeVisible()
  } finally {
    await doomed.stop('SIGKILL')
  }
  await expect(page.getByText('The server is away, so the outcome')).toBeVisible()
  await expect(page.getByRole('heading', { name: 'Outcome unknown' })).toBeVisible()
  await expect(page.getByRole('progressbar')).toHaveCount(0)
})

test("Stop spares another client's job while ours waits, and asks before it stops that", async ({
  editor,
  page,
  weft,
}) => {
  const server = await withSteppedQueue(editor, weft)
  const interrupted = []
  page.on('request', (request) => {
    if (request.url().endsWith('/interrupt')) interrupted.push(request.postDataJSON().prompt_id)
  })
  const prompt = { 1: { inputs: { value: 0 } } }
  server.enqueue({ prompt_id: 'theirs', client_id: 'other', prompt, extra_data: {} })
  await openCounter(editor, 'Mine', 1)
  await editor.run()
  await page.getByRole('button', { name: '2 in queue' }).click()
  await expect(page.getByRole('list', { name: 'Running' })).toContainText("Another client's")
  await stopButton(page).click()
  await expect(page.getByRole('button', { name: '1 in queue' })).toBeVisible()
  expect(server.waiting).toEqual([])

  await page.getByRole('button', { name: 'Stop this job' }).click()
  await answer(editor, 'Cancel')
  await stopButton(page).click()
  await expect(page.getByRole('dialog')).toContainText("Stop another client's job?")
  expect(interrupted).toEqual([])
  await answer(editor, 'Stop it anyway')
  await expect.poll(() => interrupted).toEqual(['theirs'])
})

test('a job that failed while the page was closed is reported once, in one window', async ({
  editor,
  page,
  weft,
  context,
}) => {
  const server = await withSteppedQueue(editor, weft)
  await openCounter(editor, 'Overnight', 1)
  await page.evaluate(() => app.queuePrompt(0, 2))
  await openPanel(page, 'Queue')
  await expect(page.getByRole('button', { name: 'Pause waiting jobs' })).toBeVisible()
  await page.close()
  server.sockets.clear()
  const [, failed] = server.running
  server.finish()
  server.history.get(failed).status = {
    status_str: 'error',
    messages: [['execution_error', { node_id: '1', exception_message: 'Out of memory' }]],
  }

  await context.clock.install()
  async function open() {
    const window = new Editor(await context.newPage())
    await window.goto(weft.url)
    await expect(window.page.getByRole('button', { name: '1 in queue' })).toBeVisible()
    return window
  }
  async function reportsIn(windows) {
    await context.clock.fastForward(2_000)
    const counts = await Promise.all(windows.map((window) => window.toast('Out of memory').count()))
    return counts.reduce((sum, count) => sum + count)
  }
  const windows = await Promise.all([open(), open()])
  await expect.poll(() => reportsIn(windows)).toBe(1)
  windows.push(await open())
  expect(await reportsIn(windows)).toBe(1)
})

test('Run on change sees the last digit of a 64-bit integer, and a pause in typing', async ({
  editor,
  page,
}) => {
  const sent = []
  page.on('request', (request) => {
    if (request.url().endsWith('/api/prompt') && request.method() === 'POST')
      sent.push(request.postData())
  })
  await editor.build(
    [
      ['PrimitiveInt', [60, 100], { control_after_generate: 'fixed' }],
      ['PreviewAny', [560, 100]],
      ['PrimitiveStringMultiline', [60, 360]],
      ['PreviewAny', [560, 360]],
    ],
    [
      [1, 0, 2, 'source'],
      [3, 0, 4, 'source'],
    ],
  )
  await editor.typeInto(1, 'value', '1000000000000000000')
  await command(page, 'Weft.RunOnChange')
  await expect.poll(() => sent.at(-1)).toContain('"value":1000000000000000000')
  await editor.click(editor.widget(1, 'value', 'right'))
  await expect.poll(() => sent.at(-1)).toContain('"value":1000000000000000001')

  const box = page.locator('textarea.comfy-multiline-input:read-write')
  await box.click()
  await page.keyboard.insertText('a red')
  await expect.poll(() => sent.at(-1)).toContain('"value":"a red"')
  await expect(box).toBeFocused()
  await page.keyboard.insertText(' boat')
  await expect.poll(() => sent.at(-1)).toContain('"value":"a red boat"')
  expect(sent).toHaveLength(4)
})

test('faults that were stored in format 1 are listed', async ({ editor, page, weft }) => {
  await openWithSamples(editor, weft, 'outcomes-1')
  await openPanel(page, 'Queue')
  await expect(faultyJobs(page)).toContainText(/Portrait.*Node 4: No face/)
})
