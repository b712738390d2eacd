import { expect, test } from './fixtures'
import { expectAccessible } from './fixtures/accessibility'
import { openPanel, tilesOf } from './fixtures/gallery'
import {
  batchOf,
  noticeOf,
  openJobWorkflow,
  pressRun,
  slowLink,
  startUpload,
  textBoxOf,
  typeOn,
  wrappingPack,
} from './fixtures/link'
import { command } from './fixtures/queue'
import { startWeft } from './fixtures/server'
import {
  answer,
  kill,
  makeStorageFallible,
  openWithStored,
  tabOf,
  tabsOf,
} from './fixtures/workspace'

const warnsOfClosing = (page) =>
  page.evaluate(() => !dispatchEvent(new Event('beforeunload', { cancelable: true })))

async function planSweep(editor, values: string) {
  const { page } = editor
  await openPanel(page, 'Sweeps')
  await page.getByRole('button', { name: 'Add a widget' }).click()
  await page.getByRole('combobox', { name: 'Widget to sweep' }).fill('Int value')
  await editor.press('Enter')
  await page.getByRole('textbox', { name: /^Values of/ }).fill(values)
}

for (const [name, scripts] of Object.entries({ 'no pack': {}, 'a pack': wrappingPack })) {
  test.describe(`with ${name}`, () => {
    test.use({ scripts })

    test('two batches are of their press, whatever is typed or opened on a slow link', async ({
      editor,
      page,
      context,
      weft,
    }) => {
      const link = await slowLink(context)
      await openJobWorkflow(editor, weft, 'other', 500)
      await openJobWorkflow(editor, weft, 'cat')
      const unblock = link.block('prompt')
      await pressRun(editor, 20)
      await editor.run()
      await typeOn(editor, ' and dog')
      await tabOf(editor, 'other').click()
      await expect(textBoxOf(editor)).toHaveValue('other')
      await expect(noticeOf(page)).toContainText('Sending 1 of 40')
      expect(await warnsOfClosing(page)).toBe(true)
      unblock()
      await expect.poll(link.jobs).toEqual(batchOf('cat', 0, 40))
      await expect(noticeOf(page)).toBeHidden()
      expect(await warnsOfClosing(page)).toBe(false)

      await openPanel(page, 'Versions')
      const versions = page.getByRole('complementary', { name: 'Versions' })
      await expect(versions).toBeVisible()
      await expect(versions.getByRole('listitem')).toHaveCount(0)
      await tabOf(editor, 'cat').click()
      await expect(versions.getByRole('listitem').first()).toContainText('Run')
      await expect(textBoxOf(editor)).toHaveValue('cat and dog')
      expect(await editor.value(1, 'value')).toBe(40)
    })

    test('a run waits for an upload, and is of its press all the same', async ({
      editor,
      page,
      context,
      weft,
    }) => {
      const link = await slowLink(context)
      await openJobWorkflow(editor, weft, 'other', 500)
      await openJobWorkflow(editor, weft, 'cat')
      const unblock = link.block('upload')
      await startUpload(editor, 'a "new" one.png')
      await pressRun(editor, 2)
      await typeOn(editor, 's')
      await tabOf(editor, 'other').click()
      await expect(noticeOf(page)).toContainText('waits for its upload')
      expect(await warnsOfClosing(page)).toBe(true)
      unblock()
      await expect.poll(() => link.accepted.length).toBe(2)
      await tabOf(editor, 'cat').click()
      await expect(textBoxOf(editor)).toHaveValue('cats')
      const file = await editor.value(5, 'image')
      expect(file).toContain('new')
      expect(link.jobs()).toEqual(batchOf('cat', 0, 2, file))
      expect(link.accepted[1].extra_data.extra_pnginfo.workflow.nodes).toContainEqual(
        expect.objectContaining({ id: 5, widgets_values: expect.arrayContaining([file]) }),
      )
    })
  })
}

test.describe('while a pack takes its time', () => {
  test.use({ scripts: wrappingPack })
  const closeGate = (page) =>
    page.evaluate(() => void (window.gate = new Promise((open) => (window.openGate = open))))

  test('what the user does comes after the batch, in its order', async ({
    editor,
    page,
    context,
    weft,
  }) => {
    const link = await slowLink(context)
    await openJobWorkflow(editor, weft, 'other', 500)
    await openJobWorkflow(editor, weft, 'cat')
    await closeGate(page)
    await pressRun(editor, 3)
    await expect(noticeOf(page)).toContainText('Preparing 1 of 3')
    await expectAccessible(page, '[data-never-held]')
    await typeOn(editor, ' one')
    await page.keyboard.press('Control+Enter')
    await page.keyboard.type(' two')
    await expect.poll(() => editor.value(3, 'value')).toBe('cat')
    await editor.dragBy(editor.title(1), 40, 0)
    await tabOf(editor, 'other').click()
    await typeOn(editor, ' three')
    await page.evaluate(() => openGate())

    await expect.poll(link.jobs).toEqual([...batchOf('cat', 0, 3), ...batchOf('cat one', 3, 3)])
    await expect(textBoxOf(editor)).toHaveValue('other')
    await tabOf(editor, 'cat').click()
    await expect(textBoxOf(editor)).toHaveValue('cat one two three')
    expect(await editor.node(1, ({ pos }) => pos[0])).toBe(60)
    expect(await page.evaluate(() => calls)).toEqual({
      'app.queuePrompt': 2,
      'app.graphToPrompt': 6,
      'api.queuePrompt': 6,
      beforeQueued: 6,
      serializeValue: 6,
      afterQueued: 6,
    })
  })

  test('a click in a text box does not hide what a pack writes there', async ({
    editor,
    page,
    weft,
  }) => {
    await openJobWorkflow(editor, weft, 'cat')
    await editor.node(
      3,
      ({ widgets: [text] }) => void (text.afterQueued = () => (text.value += '!')),
    )
    await closeGate(page)
    await pressRun(editor, 2)
    await textBoxOf(editor).click()
    await page.evaluate(() => openGate())
    await expect
      .poll(() => textBoxOf(editor).evaluate((box) => Object.hasOwn(box, 'value')))
      .toBe(false)
    await expect(textBoxOf(editor)).toHaveValue('cat!!')
    expect(await editor.value(3, 'value')).toBe('cat!!')
  })

  test('a cut comes after the batch, and takes what was clicked', async ({
    editor,
    page,
    context,
    weft,
  }) => {
    const link = await slowLink(context)
    await openJobWorkflow(editor, weft, 'cat')
    await editor.click(editor.title(3))
    await closeGate(page)
    await pressRun(editor, 2)
    await editor.click(editor.title(1))
    await page.mouse.wheel(0, 300)
    await editor.press('Control+x')
    await page.evaluate(() => openGate())
    await expect.poll(link.jobs).toEqual(batchOf('cat', 0, 2))
    await expect.poll(() => editor.types()).not.toContain('PrimitiveInt')
    expect(await editor.types()).toContain('PrimitiveStringMultiline')
  })

  test('a program that opens another workflow waits, and Cancel ends the wait', async ({
    editor,
    page,
    context,
    weft,
  }) => {
    const link = await slowLink(context)
    await openJobWorkflow(editor, weft, 'cat')
    await page.evaluate(() => {
      const { afterQueued } = app.graph.getNodeById(3).widgets[0]
      app.graph.getNodeById(3).widgets[0].afterQueued = () => {
        afterQueued()
        if (calls.afterQueued === 2) window.gate = new Promise(() => {})
      }
    })
    await pressRun(editor, 5)
    await expect(noticeOf(page)).toContainText('Preparing 3 of 5')
    await page.evaluate(() => void app.loadGraphData({ nodes: [] }, true, true, 'blank'))
    await editor.frame()
    expect(await tabsOf(editor)).not.toContain('blank')
    await noticeOf(page).getByRole('button', { name: 'Cancel' }).click()
    await expect(tabOf(editor, 'blank')).toHaveAttribute('aria-selected', 'true')
    await tabOf(editor, 'cat').click()
    await expect.poll(() => editor.value(1, 'value')).toBe(0)
    expect(link.accepted).toEqual([])
  })

  test("a program's own graphToPrompt is of one moment", async ({ editor, page, weft }) => {
    await openJobWorkflow(editor, weft, 'other', 500)
    await openJobWorkflow(editor, weft, 'cat')
    await closeGate(page)
    await page.evaluate(() => void (window.compiling = app.graphToPrompt()))
    await page.waitForFunction(() => calls.serializeValue)
    await tabOf(editor, 'other').click()
    await expect(textBoxOf(editor)).toHaveValue('other')
    const { output, workflow } = await page.evaluate(() => (openGate(), compiling))
    expect([output[1].inputs.value, output[3].inputs.value]).toEqual([0, 'cat'])
    expect(workflow.nodes.find(({ id }) => id === 3).widgets_values).toEqual(['cat'])
  })

  test("a sweep goes through every wrapper, and a pack's own prompt goes straight out", async ({
    editor,
    page,
    context,
    weft,
  }) => {
    const link = await slowLink(context)
    await openJobWorkflow(editor, weft, 'cat')
    await planSweep(editor, '7, 8, 9')
    const before = await editor.saved()
    await closeGate(page)
    await page.getByRole('button', { name: 'Run 3 jobs' }).click()
    await expect(noticeOf(page)).toContainText('Preparing 1 of 3')
    await page.evaluate(() => openGate())
    await expect(page.getByRole('dialog')).toContainText('3 of 3 done')
    expect(Object.values(await page.evaluate(() => calls)).sort()).toEqual([1, 3, 3, 3, 3, 3])
    expect(await editor.saved()).toEqual(before)
    expect(await tabsOf(editor)).toContain('cat')

    const reply = await page.evaluate(async () => app.api.queuePrompt(0, await app.graphToPrompt()))
    expect(link.jobs()).toEqual([...batchOf('cat', 7, 3), 'cat 0'])
    expect(reply.prompt_id).toBe(link.accepted[3].prompt_id)
  })
})

test('a batch goes on after the page is killed, each job once', async ({
  editor,
  page,
  context,
  weft,
}) => {
  const link = await slowLink(context)
  await openJobWorkflow(editor, weft, 'cat')
  await pressRun(editor, 40)
  await expect.poll(() => link.accepted.length, { intervals: [20] }).toBeGreaterThan(3)
  await kill(page)
  expect(link.accepted.length).toBeLessThan(40)
  link.prompt = () => {}
  await (await context.newPage()).goto(weft.url)
  await expect.poll(link.jobs).toEqual(batchOf('cat', 0, 40))
})

test('a sweep goes on after a reload, and its grid fills', async ({
  editor,
  page,
  context,
  weft,
}) => {
  const link = await slowLink(context)
  await openJobWorkflow(editor, weft, 'cat')
  await planSweep(editor, '1..6')
  let count = 0
  link.prompt = () => ++count > 2 && 'request'
  await page.getByRole('button', { name: 'Run 6 jobs' }).click()
  await expect(page.getByRole('dialog')).toContainText('2 of 6 done')
  await editor.goto(weft.url)
  await expect(noticeOf(page)).toContainText('Runs still to send: 4')
  await openPanel(page, 'Sweeps')
  await page.getByRole('button', { name: /^Int/ }).click()
  await expect(page.getByRole('dialog').getByText('Not sent yet')).toHaveCount(4)
  link.prompt = () => {}
  await expect(page.getByRole('dialog')).toContainText('6 of 6 done')
  expect(link.jobs()).toEqual(batchOf('cat', 1, 6))
})

test('Cancel all reaches jobs that are unsent, and a batch that waits for its upload', async ({
  editor,
  page,
  context,
  weft,
}) => {
  const link = await slowLink(context)
  await openJobWorkflow(editor, weft, 'cat')
  const unblock = [link.block('prompt'), link.block('upload')]
  await pressRun(editor, 10)
  await editor.run()
  await expect(noticeOf(page)).toContainText('Sending 1 of 20')
  await startUpload(editor, 'second.png')
  await editor.run()
  await expect(noticeOf(page)).toContainText('waits for its upload')
  void command(page, 'Weft.Queue.CancelAll')
  await answer(editor, 'Cancel the jobs')
  await expect(page.getByRole('button', { name: '1 in queue' })).toBeVisible()
  for (const each of unblock) each()
  await expect.poll(() => editor.value(5, 'image')).toBe('second.png')
  await pressRun(editor, 1)
  await expect.poll(link.jobs).toEqual(['cat 0', 'cat 20 second.png'])
})

test('a refusal of the first job stops its batch, and leaves the workflow as it was', async ({
  editor,
  page,
  context,
  weft,
}) => {
  const link = await slowLink(context)
  await openJobWorkflow(editor, weft, 'cat')
  await page.evaluate(async () => {
    for (const id of [1, 3, 5]) app.graph.getNodeById(id).disconnectOutput(0)
    await app.loadGraphData(app.graph.serialize(), true, true, 'broken')
  })
  let count = 0
  link.prompt = () => void count++
  const results = await page.evaluate(() =>
    Promise.all([app.queuePrompt(0, 5), app.queuePrompt(0, 5)]),
  )
  await expect(editor.toast('cannot run this workflow')).toBeVisible()
  expect([results, count, await editor.value(1, 'value')]).toEqual([[false, false], 2, 0])
  expect(await tabsOf(editor)).toContain('broken')
})

test('skipped outputs are told of though the reply is lost', async ({
  editor,
  page,
  context,
  weft,
}) => {
  const link = await slowLink(context)
  await openJobWorkflow(editor, weft, 'cat')
  await editor.node(5, (node) => void node.disconnectOutput(0))
  link.prompt = () => 'reply'
  await editor.run()
  await expect(editor.toast('Some outputs are skipped')).toContainText('Preview Image')
  await expect(noticeOf(page)).toBeHidden()
  expect(link.jobs()).toEqual(['cat 0'])
})

test('a batch goes on after weft is killed and started again', async ({ editor, page, weft }) => {
  let proxy = await startWeft(['--backend', weft.url])
  await editor.goto(proxy.url)
  await openJobWorkflow(editor, weft, 'cat')
  let count = 0
  const restarted = new Promise((resolve) =>
    page.route('**/api/prompt', async (route) => {
      if (route.request().method() === 'POST' && ++count === 4) resolve(await proxy.stop())
      await route.fallback()
    }),
  ).then(async () => {
    await expect(noticeOf(page)).toContainText('Runs still to send: 7')
    proxy = await startWeft(['--backend', weft.url, '--port', new URL(proxy.url).port])
  })
  await pressRun(editor, 10)
  await restarted
  const counts = async () =>
    Object.values(await (await fetch(`${weft.url}api/history`)).json()).map(
      ({ prompt }) => prompt[2][1].inputs.value,
    )
  await expect
    .poll(counts, { timeout: 40_000 })
    .toEqual([...Array(10).keys()])
    .finally(proxy.stop)
})

test('a batch that was stored unsent is sent, digit for digit', async ({
  editor,
  context,
  weft,
}) => {
  const bodies = []
  context.on('request', (request) => {
    if (request.url().endsWith('/api/prompt') && request.postData()) bodies.push(request.postData())
  })
  await openWithStored(editor, weft, 'queue-2')
  await expect
    .poll(() => bodies.map((body) => /"source":(\d+)/.exec(body)[1]))
    .toEqual(['18446744073709551615', '7'])
})

test('a sweep of one use of a shared subgraph leaves the user inside it', async ({
  editor,
  page,
  context,
}) => {
  const link = await slowLink(context)
  await editor.build(
    [
      ['PrimitiveInt', [60, 100], { value: 5, control_after_generate: 'fixed' }],
      ['PreviewAny', [500, 100]],
    ],
    [[1, 0, 2, 'source']],
  )
  const hosts = await page.evaluate(() => {
    const { node } = app.graph.convertToSubgraph(new Set(app.graph.nodes))
    const twin = app.graph.add(node.clone())
    app.canvas.openSubgraph(node.subgraph, node)
    return [node.id, twin.id]
  })
  const before = await editor.saved()
  await planSweep(editor, '1, 2')
  await page.getByRole('button', { name: 'Run 2 jobs' }).click()
  await expect(page.getByRole('dialog')).toContainText('2 of 2 done')
  const sent = link.accepted.map(({ prompt }) => hosts.map((id) => prompt[`${id}:1`].inputs.value))
  expect(sent).toEqual([
    [1, 5],
    [2, 5],
  ])
  expect(await editor.saved()).toEqual(before)
  expect(await editor.types()).toEqual(['PreviewAny', 'PrimitiveInt'])
  expect(
    await page.evaluate(() => app.graph.subgraphs.get(app.canvas.graph.id) === app.canvas.graph),
  ).toBe(true)
})

test('a sweep of a picture that is being replaced has the pictures that it names', async ({
  editor,
  page,
  context,
  weft,
}) => {
  const link = await slowLink(context)
  await openJobWorkflow(editor, weft, 'cat')
  link.block('upload')
  await startUpload(editor, 'late.png')
  await editor.rightClick(editor.widget(5, 'image'))
  await editor.choose('Sweep this value…')
  await page.getByRole('button', { name: /^Run (one|1) job/ }).click()
  await expect.poll(link.jobs).toEqual(['cat 0'])
})

test('a run whose upload fails is not queued', async ({ editor, context, weft }) => {
  const link = await slowLink(context)
  await openJobWorkflow(editor, weft, 'cat')
  let fail
  link.upload = () => new Promise((resolve) => (fail = () => resolve('request')))
  await startUpload(editor, 'lost.png')
  await pressRun(editor, 3)
  await expect.poll(() => editor.value(1, 'value')).toBe(3)
  fail()
  await expect(editor.toast('needs a file that was not uploaded')).toBeVisible()
  await expect.poll(() => editor.value(1, 'value')).toBe(0)
  expect(link.accepted).toEqual([])
})

test('a number that is still being typed is in the run', async ({
  editor,
  page,
  context,
  weft,
}) => {
  const link = await slowLink(context)
  await openJobWorkflow(editor, weft, 'cat')
  await editor.click(editor.widget(1, 'value'))
  await editor.press('Control+a', '4', '2')
  await page.keyboard.press('Control+Enter')
  await expect.poll(link.jobs).toEqual(['cat 42'])
})

test('with no room to store them, runs are sent all the same', async ({
  editor,
  page,
  context,
  weft,
}) => {
  const link = await slowLink(context)
  await openJobWorkflow(editor, weft, 'cat')
  await page.evaluate(`(${makeStorageFallible})(); window.isStorageFull = true`)
  await pressRun(editor, 3)
  await expect(editor.toast('Keep this page open')).toBeVisible()
  await expect.poll(link.jobs).toEqual(batchOf('cat', 0, 3))
})

test('a result keeps its prompt though the server has no history of it', async ({
  editor,
  page,
  weft,
}) => {
  await page.route('**/api/history**', (route) => route.fulfill({ json: {} }))
  await openJobWorkflow(editor, weft, 'striped cat')
  await editor.run()
  await command(page, 'Workspace.ToggleSidebarTab.assets')
  await tilesOf(page).first().waitFor()
  const prompts = await page.evaluate(async () => {
    const done = (request) =>
      new Promise((resolve) => (request.onsuccess = () => resolve(request.result)))
    const database = await done(indexedDB.open('weft-gallery'))
    const sources = await done(database.transaction('sources').objectStore('sources').getAll())
    const unpack = (blob) =>
      new Response(blob.stream().pipeThrough(new DecompressionStream('gzip'))).json()
    return Promise.all(sources.map(async (blob) => (await unpack(blob)).prompt[3].inputs.value))
  })
  expect(prompts).toEqual(['striped cat'])
})
