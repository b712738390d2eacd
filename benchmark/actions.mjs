/** What is measured, in order. Each action checks that it had an effect, and reports its figures. */
/* global app */
import assert from 'node:assert/strict'
import { setTimeout as sleep } from 'node:timers/promises'
import { columnsFor, SAMPLER, SPACING, workflow } from './workflow.mjs'

const MIDDLE = [800, 450]
const STEPS = 30
const RUNNING = String(SAMPLER.id)

const nextFrame = (page) =>
  page.evaluate(() => new Promise((done) => requestAnimationFrame(() => setTimeout(done))))
const viewOf = (page) => page.evaluate(() => String(app.canvas.ds.visible_area))
const samplerPlace = (page) =>
  page.evaluate((id) => String(app.graph.getNodeById(id).pos), SAMPLER.id)

/** Puts a point of the graph under the pointer, and waits for all to be quiet. */
async function lookAt(page, point, scale) {
  await page.evaluate(
    ([[x, y], scale, middle]) => {
      const [left, top] = app.canvas.toCanvasPoint({ clientX: middle[0], clientY: middle[1] })
      app.canvas.ds.set(scale, [left / scale - x, top / scale - y])
    },
    [point, scale, MIDDLE],
  )
  await page.mouse.move(...MIDDLE)
  await sleep(1500)
}

async function cpuPerStep({ page, meter }, stateOf, step) {
  const before = await stateOf(page)
  const { cpuMs } = await meter.cost(async () => {
    for (let count = 1; count <= STEPS; count++) {
      await step(count)
      await nextFrame(page)
    }
  })
  assert.notEqual(await stateOf(page), before, 'The gesture changed nothing.')
  return cpuMs / STEPS
}

const moveAway = (page) => (count) => page.mouse.move(MIDDLE[0] + 8 * count, MIDDLE[1] + 3 * count)

async function open({ page, meter, nodes, report }) {
  const given = await page.evaluateHandle(
    (text) => JSON.parse(text),
    JSON.stringify(workflow(nodes)),
  )
  const { ms } = await meter.cost(async () => {
    await given.evaluate((data) => app.loadGraphData(data, true, true, 'first'))
    await nextFrame(page)
  })
  await given.dispose()
  assert.equal(await page.evaluate(() => app.graph.nodes.length), nodes)
  report('Open', ms, 'ms')
}

async function moveTheView(bench) {
  const { page, nodes, report } = bench
  const betweenChains = SPACING.map((length) => Math.floor(columnsFor(nodes) / 2) * length - 70)
  for (const [name, scale] of Object.entries({ 'while readable': 0.8, 'the overview': 0.1 })) {
    await lookAt(page, betweenChains, scale)
    await page.mouse.down({ button: 'middle' })
    report(`Pan ${name}`, await cpuPerStep(bench, viewOf, moveAway(page)), 'CPU ms a step')
    await page.mouse.up({ button: 'middle' })
  }
  await lookAt(page, betweenChains, 1)
  await page.keyboard.down('Control')
  const turn = (count) => page.mouse.wheel(0, count > (STEPS * 2) / 3 ? -120 : 120)
  report('Zoom out and in', await cpuPerStep(bench, viewOf, turn), 'CPU ms a step')
  await page.keyboard.up('Control')
}

async function moveANode(bench) {
  const { page, meter, report } = bench
  const timeToFrame = async (act) => (await meter.cost(() => act().then(() => nextFrame(page)))).ms
  await lookAt(page, SAMPLER.title, 0.8)
  const home = await samplerPlace(page)
  await page.mouse.down()
  report('Drag a node', await cpuPerStep(bench, samplerPlace, moveAway(page)), 'CPU ms a step')
  report('Drop it', await timeToFrame(() => page.mouse.up()), 'ms')
  await sleep(1500)
  report('Undo', await timeToFrame(() => page.keyboard.press('Control+z')), 'ms')
  assert.equal(await samplerPlace(page), home)
  await sleep(1500)
}

async function compile({ page, meter, nodes, report }) {
  const count = () =>
    page.evaluate(async () => Object.keys((await app.graphToPrompt()).output).length)
  report('Compile', (await meter.cost(async () => assert.equal(await count(), nodes))).ms, 'ms')
}

async function idle({ page, meter, report }) {
  await lookAt(page, [SAMPLER.title[0], 450], 0.8)
  report('Idle', (await meter.cost(() => sleep(4000))).percent, '% of a core')
}

async function watchARun({ page, meter, backend, report }) {
  await page.evaluate(() => app.queuePrompt())
  backend.startNode(RUNNING)
  await sleep(1500)
  const { percent } = await meter.cost(async () => {
    for (let step = 1; step <= 40; step++) {
      backend.step(RUNNING, step, 50)
      await sleep(100)
    }
  })
  const progress = (id) => app.canvas.statuses.get(app.graph.getNodeById(id))?.progress
  assert.ok((await page.evaluate(progress, SAMPLER.id)) > 0.5, 'The run showed no progress.')
  report('Watch a run', percent, '% of a core')
  report('Heap', (await meter.heapMb(page)).objects, 'MB')
}

/** Sends steps in bursts, and waits for the page to have heard the last of each. */
async function flood({ page, backend }, steps) {
  const last = await page.evaluateHandle(() => {
    const heard = { value: 0 }
    app.api.addEventListener('progress', ({ detail }) => (heard.value = detail.value))
    return heard
  })
  for (let step = 1; step <= steps; step++) {
    backend.step(RUNNING, step, steps)
    if (step % 50 === 0)
      await page.waitForFunction(([{ value }, step]) => value === step, [last, step])
  }
  await sleep(500)
}

async function watchALongRun(bench) {
  const { page, meter, report } = bench
  await flood(bench, 500)
  const before = await meter.heapMb(page)
  await flood(bench, 10_000)
  report('Growth over 10,000 previews', (await meter.heapMb(page)).all - before.all, 'MB')

  // A driven browser keeps every page visible, so the page is only told that it is hidden.
  const decoded = await page.evaluateHandle(() => {
    const [decoded, decode] = [{ count: 0 }, createImageBitmap]
    window.createImageBitmap = (...args) => (decoded.count++, decode(...args))
    Object.defineProperty(document, 'hidden', { value: true, configurable: true })
    return decoded
  })
  await flood(bench, 100)
  report('Previews decoded while hidden', await decoded.evaluate(({ count }) => count), 'of 100')
  await page.evaluate(() => delete document.hidden)
}

async function type({ page, meter, report }) {
  const text = ', seen from the pier at first light'
  await lookAt(page, [540, 220], 0.8)
  await page.mouse.click(...MIDDLE)
  await sleep(1500)
  const longest = await meter.longestTask(page, () => page.keyboard.type(text, { delay: 80 }))
  assert.ok((await page.evaluate(() => app.graph.getNodeById(2).widgets[0].value)).includes(text))
  report('Type, and save the draft', longest, 'ms, longest task')
}

async function switchTabs({ page, meter, nodes, report }) {
  const text = JSON.stringify(workflow(nodes))
  await page.evaluate((text) => app.loadGraphData(JSON.parse(text), true, true, 'second'), text)
  await sleep(1500)
  const boxOf = (name) => page.getByRole('tab', { name }).boundingBox()
  const tabs = [await boxOf('first'), await boxOf('second')]
  const longest = await meter.longestTask(page, async () => {
    for (const { x, y } of [...tabs, tabs[0]]) {
      await page.mouse.click(x + 20, y + 12)
      await sleep(1000)
    }
  })
  assert.match(await page.title(), /first/)
  report('Switch tabs', longest, 'ms, longest task')
}

/** From the press until the batch is stored, with a server that takes none of it. */
async function fixBatches({ page, report }) {
  await page.route('**/api/prompt', () => {})
  await page.evaluate((data) => app.loadGraphData(data, true, true, 'batch'), workflow(100))
  const fix = (count) =>
    page.evaluate(async (count) => {
      const usage = async () => (await navigator.storage.estimate()).usage
      const [before, start, { put }] = [await usage(), performance.now(), IDBObjectStore.prototype]
      await new Promise((resolve) => {
        IDBObjectStore.prototype.put = function (...args) {
          if (this.name === 'templates') this.transaction.addEventListener('complete', resolve)
          return put.apply(this, args)
        }
        void app.queuePrompt(0, count)
      })
      const ms = performance.now() - start
      IDBObjectStore.prototype.put = put
      return { ms, mb: ((await usage()) - before) / 1e6 }
    }, count)
  report('Fix 100 runs of 100 nodes', (await fix(100)).ms, 'ms')
  report('Store 2,000 such runs', (await fix(2000)).mb, 'MB')
}

export const ACTIONS = [
  open,
  moveTheView,
  moveANode,
  compile,
  idle,
  watchARun,
  watchALongRun,
  type,
  switchTabs,
  fixBatches,
]
