import { readdir } from 'node:fs/promises'
import { join } from 'node:path'
import { seeded } from '../src/api/testing/SimulatedServer'
import { expect, test } from './fixtures'
import { command, reopenAs, rowsOf } from './fixtures/queue'
import { tabOf } from './fixtures/workspace'

const NAMES = ['seededA', 'seededB']
const JOBS_PER_TAB = 100
/** A busy engine answers slowly, so only some of the jobs are made to wait. */
const HELD_UP_PER_TAB = 15

/** Keeps the engine busy until it is interrupted, so that the jobs behind it wait. */
function endlessPrompt() {
  const size = { width: 1024, height: 1024, batch_size: 1, color: 0 }
  const prompt = { 0: { class_type: 'EmptyImage', inputs: size } }
  for (let id = 1; id < 400; id++) {
    const inputs = { image: [String(id - 1), 0], blur_radius: 31, sigma: 10 }
    prompt[id] = { class_type: 'ImageBlur', inputs }
  }
  return { ...prompt, 400: { class_type: 'PreviewImage', inputs: { images: ['399', 0] } } }
}

/** In the page: one reply in twenty is late, so that others overtake it. */
function delayReplies({ chance, below }) {
  const send = fetch
  window.fetch = async (...request) => {
    const response = await send(...request)
    if (chance(0.05)) await new Promise((resolve) => setTimeout(resolve, below(100)))
    return response
  }
}

// Each job repaints the canvas, which costs by the pixel without a GPU.
test.use({ viewport: { width: 900, height: 420 } })

test('200 jobs run once each through pauses, moves, reloads and a bad network', async ({
  editor,
  page,
  weft,
}) => {
  test.slow()
  const { below, pick } = seeded(Number(process.env.SEED ?? 1))
  const post = (route, body) =>
    fetch(`${weft.url}api/${route}`, { method: 'POST', body: JSON.stringify(body) })
  const dropSocket = () => page.evaluate(() => app.api.socket?.close())
  await page.addInitScript(`(${delayReplies})((${seeded})(2))`)
  await editor.goto(weft.url)
  for (const [index, name] of NAMES.entries()) {
    await editor.build(
      [
        ['PrimitiveInt', [60, 100], { value: 1000 * index, control_after_generate: 'increment' }],
        ['EmptyImage', [400, 100], { width: 8, height: 8 }],
        ['SaveImage', [800, 100], { filename_prefix: `seeded/${name}` }],
      ],
      [
        [1, 0, 2, 'color'],
        [2, 0, 3, 'images'],
      ],
    )
    await reopenAs(editor, name)
  }

  const start = (id) => page.evaluate((id) => void app.extensionManager.command.execute(id), id)
  const actions = [
    () => start('Weft.Queue.Pause'),
    () => start('Weft.Queue.Resume'),
    dropSocket,
    () => editor.goto(weft.url),
    async () => {
      if (!(await page.getByRole('complementary', { name: 'Queue' }).count()))
        await command(page, 'Comfy.Queue.ToggleOverlay')
      await rowsOf(page).first().waitFor()
      await page.getByRole('tree', { name: 'Jobs' }).focus()
      await editor.press('End', 'ArrowRight', 'End', pick(['Alt+Home', 'Alt+ArrowUp']))
    },
  ]
  const savedCounts = async () => {
    const files = await readdir(join(weft.data, 'output/seeded')).catch(() => [])
    return NAMES.map((name) => files.filter((file) => file.startsWith(name)).length)
  }

  const queueInEachTab = async (count) => {
    for (const name of NAMES) {
      await tabOf(editor, name).click()
      await Promise.all([page.evaluate((count) => app.queuePrompt(0, count), count), dropSocket()])
    }
  }

  await queueInEachTab(JOBS_PER_TAB - HELD_UP_PER_TAB)
  await post('prompt', { prompt: endlessPrompt() })
  await queueInEachTab(HELD_UP_PER_TAB)
  const left = [...actions]
  while (left.length) await left.splice(below(left.length), 1)[0]()
  await post('interrupt', {})
  for (const action of actions.slice(0, 4)) await action()
  await expect(async () => {
    await command(page, 'Weft.Queue.Resume')
    expect(await savedCounts()).toEqual([JOBS_PER_TAB, JOBS_PER_TAB])
    await expect(page.getByRole('button', { name: /in queue|paused|unknown/ })).toHaveCount(0, {
      timeout: 100,
    })
  }).toPass({ intervals: [200] })

  const history = Object.values(await (await fetch(`${weft.url}api/history`)).json())
  const values = history.flatMap(({ prompt }) => prompt[2][1].inputs.value ?? [])
  expect([values.length, new Set(values).size]).toEqual([200, 200])
  for (const name of NAMES) {
    await tabOf(editor, name).click()
    await expect.poll(() => editor.node(3, (node) => node.images?.[0].filename)).toContain(name)
  }
})
