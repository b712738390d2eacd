// Usage: npm run bench -- [--nodes 1000] [--types 800] [--vue] [--json]
import { setTimeout as sleep } from 'node:timers/promises'
import { parseArgs } from 'node:util'
import { ensureBrowser, findBrowser, QUIET_FLAGS } from '../scripts/browser.mjs'
import { fail, inProject } from '../scripts/run.mjs'
import { EDITOR, ensureBuilt } from '../scripts/setup.mjs'

const { values: flags } = parseArgs({
  options: {
    nodes: { type: 'string', default: '1000' },
    types: { type: 'string', default: '800' },
    vue: { type: 'boolean', default: false },
    json: { type: 'boolean', default: false },
  },
})
const [nodes, types] = [Number(flags.nodes), Number(flags.types)]
if (!Number.isInteger(nodes) || nodes < 10) fail('--nodes takes a whole number from 10 up.')
if (!Number.isInteger(types)) fail('--types takes a whole number.')

ensureBuilt(EDITOR)
ensureBrowser()
// These need the dependencies, which may only now have been installed.
const { chromium } = await import('@playwright/test')
const { startBackend } = await import('./backend.mjs')
const { ACTIONS } = await import('./actions.mjs')
const { Meter } = await import('./Meter.mjs')
const { definitions } = await import('./workflow.mjs')

const figures = {}
function report(name, figure, unit) {
  const value = Number(figure.toPrecision(3))
  figures[name] = { value, unit }
  if (!flags.json) console.log(`${name.padEnd(32)}${String(value).padStart(8)} ${unit}`)
}

const backend = await startBackend({
  root: inProject('dist'),
  definitions: definitions(types),
  settings: { 'Comfy.VueNodes.Enabled': flags.vue },
})
const browser = await chromium.launch({ executablePath: findBrowser(), args: QUIET_FLAGS })
try {
  const meter = await Meter.of(browser)
  // The browser's own start is not Weft's.
  await (await browser.newPage()).close()
  let page
  const start = await meter.cost(async () => {
    page = await browser.newPage({ viewport: { width: 1600, height: 900 } })
    await page.goto(backend.url, { waitUntil: 'commit' })
    await page.getByRole('tab').first().waitFor()
  })
  report('Start', start.ms, 'ms')
  await sleep(3000)
  const codeBytes = await page.evaluate(() =>
    performance
      .getEntriesByType('resource')
      .filter(({ name }) => /\.(js|css)$/.test(name))
      .reduce((sum, { decodedBodySize }) => sum + decodedBodySize, 0),
  )
  report('Script and style at start', codeBytes / 1000, 'kB')
  for (const action of ACTIONS) await action({ page, meter, backend, nodes, report })
  if (flags.json) console.log(JSON.stringify(figures))
} finally {
  await browser.close()
  backend.stop()
}
