import fs from 'node:fs/promises'
import { join } from 'node:path'
import sharp from 'sharp'
import { expect, inBothNodeModes, test } from './fixtures'
import { expectAccessibleInBothThemes } from './fixtures/accessibility'
import { countOf, openWorkflow, panelOf, rowOf, saved } from './fixtures/problems'
import { answer, tabOf } from './fixtures/workspace'

const PART = '3f1c2b9e-5d47-4a60-9c11-7e8a0b6d4f23'
const LISTED = ['sd/Dream.safetensors', 'harbour_v2_fp16.safetensors']

test.describe('with models', () => {
  test.use({
    extraDefs: { Model: { name: 'Model', input: { required: { name: [LISTED] } }, output: [] } },
  })

  test('a borrowed workflow is listed, fixed in one step, and announced once', async ({
    editor,
    page,
  }) => {
    const hosts = new Set()
    page.on('request', (request) => hosts.add(new URL(request.url()).hostname))
    await page.route('**/api/node_replacements', (route) =>
      route.fulfill({ json: { OldBlank: [{ new_node_id: 'EmptyImage' }] } }),
    )
    const models = [{ name: 'far.ckpt', url: 'https://models.invalid/far.ckpt', directory: 'vae' }]
    const inner = [saved(7, 'Model', ['SD\\dream.safetensors'])]
    await openWorkflow(page, {
      nodes: [
        saved(1, 'Model', ['harbour_v2_fp8.safetensors']),
        saved(2, 'Model', ['far.ckpt'], { properties: { models } }),
        saved(3, 'OldBlank', [64, 32, 1, 0]),
        saved(4, 'Stranger', [], { mode: 4 }),
        saved(5, PART),
      ],
      links: [[9, 1, 0, 99, 0, 'IMAGE']],
      definitions: { subgraphs: [{ id: PART, name: 'Loaders', nodes: inner }] },
    })
    const toasts = page.locator('[data-toast]')
    await expect(toasts.getByRole('listitem')).toHaveText([/one node type/, /3 models/])
    await toasts.getByText('Show problems').click()
    await expect(countOf(page)).toHaveText('4')
    await expect(rowOf(page, 'far.ckpt')).toContainText('Put it in models/vae/')
    await expect(rowOf(page, 'far.ckpt').getByRole('link')).toHaveAttribute('href', models[0].url)
    await expect(rowOf(page, 'OldBlank')).toContainText('Use EmptyImage')
    await expect(panelOf(page)).toContainText('Tidied on opening')
    await expectAccessibleInBothThemes(page, '[aria-label="Bottom panel"]')

    await rowOf(page, 'dream').getByText('Loaders › Model #5:7').click()
    expect(await editor.selectedIds()).toEqual([7])

    await editor.expectOneStep(async () => {
      await page.getByRole('button', { name: 'Fix all' }).click()
      await page.getByRole('checkbox', { name: 'harbour_v2_fp8', checked: false }).check()
      await page.getByRole('button', { name: 'Apply 3 fixes' }).click()
      await expect(countOf(page)).toHaveText('1')
    })
    expect(await editor.prompt()).toMatchObject({
      1: { inputs: { name: LISTED[1] } },
      3: { class_type: 'EmptyImage', inputs: { width: 64, height: 32 } },
      '5:7': { inputs: { name: LISTED[0] } },
    })

    await countOf(page).click()
    await editor.press('Control+z')
    await expect(countOf(page)).toHaveText('4')
    await expect(toasts).toHaveCount(0)
    expect(hosts.has('models.invalid')).toBe(false)
  })
})

inBothNodeModes(() => {
  test('a file that is missing outlines its widget, until another is chosen', async ({
    editor,
    page,
  }) => {
    await editor.build([['LoadImage', [100, 100], { image: 'gone.png' }]])
    const { x, y } = await editor.widget(1, 'image')
    const isOutlined = async () => {
      const strip = await page.screenshot({ clip: { x, y: y - 12, width: 1, height: 5 } })
      const [red, green] = (await sharp(strip).stats()).channels
      return red.max > green.max + 40
    }
    await expect.poll(isOutlined).toBe(true)
    await editor.click(editor.widget(1, 'image', 'right'))
    await page.mouse.move(900, 600)
    await expect.poll(isOutlined).toBe(false)
  })
})

/** Everything that the page has stored, other than the key's own entry. */
async function storedInBrowser() {
  const done = (request) =>
    new Promise((resolve) => (request.onsuccess = () => resolve(request.result)))
  const found = [{ ...localStorage, 'weft.apiKey': '' }, { ...sessionStorage }]
  for (const { name } of await indexedDB.databases()) {
    const database = await done(indexedDB.open(name))
    for (const store of database.objectStoreNames)
      found.push(name, await done(database.transaction(store).objectStore(store).getAll()))
    database.close()
  }
  return JSON.stringify(found)
}

test('a failure has a traceback and a report, and the API key goes only into the request', async ({
  editor,
  page,
  weft,
}) => {
  const [KEY, PASSWORD] = ['comfyui-0f3a9c77', 'broker-word']
  const argv = ['main.py', '--queue-uri', `amqp://ada:${PASSWORD}@broker`]
  await page.route('**/api/system_stats', (route) =>
    route.fulfill({ json: { system: { comfyui_version: '0.26.0', argv }, devices: [] } }),
  )
  // As a paid node does that quotes its request when it fails.
  await page.routeWebSocket(/\/ws/, (route) =>
    route.connectToServer().onMessage((message) => {
      const leak = `Refused ${KEY} via ${argv[2]} with ${PASSWORD}.`
      route.send(typeof message === 'string' ? message.replaceAll('Use the mask', leak) : message)
    }),
  )
  await editor.goto(weft.url)
  await editor.mainMenu('Run', 'API key for paid nodes…')
  await page.getByRole('dialog').locator('input').fill(KEY)
  await answer(editor, 'Save')

  const carriers = []
  page.on('request', (request) => {
    const whole = JSON.stringify([request.url(), request.headers(), request.postData()])
    if (whole.includes(KEY)) carriers.push(request)
  })
  await editor.build(
    [
      ['EmptyImage', [60, 100], { width: 8, height: 8 }],
      ['SaveImage', [400, 100]],
      ['ImageToMask', [400, 400]],
      ['MaskToImage', [700, 400]],
      ['PreviewImage', [1000, 400]],
    ],
    [
      [1, 0, 2, 'images'],
      [1, 0, 3, 'image'],
      [3, 0, 4, 'mask'],
      [4, 0, 5, 'images'],
    ],
  )
  await editor.run()
  await expect.poll(() => editor.node(5, ({ imgs }) => imgs?.length)).toBe(1)
  await editor.node(3, ({ widgets }) => widgets[0].setValue('alpha'))
  await editor.press('Control+s')
  await answer(editor, 'Save', 'Paid')
  await editor.run()
  await editor.toast('The run failed').getByText('Show the node').click()
  expect(await editor.selectedIds()).toEqual([3])
  const row = rowOf(page, 'no alpha channel')
  await editor.build([['EmptyImage', [60, 100]]])
  await expect(panelOf(page)).toContainText('No problems')
  await tabOf(editor, 'Paid').click()
  await row.getByText('Traceback').click()
  await expect(row.locator('pre')).not.toBeEmpty()
  await row.getByText('Write a report').click()
  const report = page.getByRole('textbox', { name: 'Problem report' })
  await expect(report).toHaveValue(/ImageToMask #3: RangeError.*Refused •••.*```.*ComfyUI: 0\.26/s)
  expect((await report.inputValue()) + (await page.content())).not.toContain(KEY)
  expect(await report.inputValue()).not.toContain(PASSWORD)

  expect(carriers.map((request) => new URL(request.url()).pathname)).toEqual([
    '/api/prompt',
    '/api/prompt',
  ])
  for (const request of carriers) {
    expect(request.postDataJSON().extra_data.api_key_comfy_org).toBe(KEY)
    expect(request.postData().split(KEY)).toHaveLength(2)
  }
  await expect.poll(() => page.evaluate(storedInBrowser)).toContain('alpha')
  const entries = await fs.readdir(weft.data, { recursive: true, withFileTypes: true })
  const files = entries.filter((entry) => entry.isFile() && !entry.name.endsWith('.tmp'))
  const kept = [
    await page.evaluate(storedInBrowser),
    await (await fetch(`${weft.url}api/history`)).text(),
    ...(await Promise.all(
      files.map(({ parentPath, name }) => fs.readFile(join(parentPath, name), 'latin1')),
    )),
  ]
  expect(files.map(({ name }) => name)).toContain('Paid.json')
  expect(kept.filter((text) => text.includes(KEY))).toEqual([])
})
