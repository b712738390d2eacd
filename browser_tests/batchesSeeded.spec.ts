import { seeded } from '../src/api/testing/SimulatedServer'
import { expect, test } from './fixtures'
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
import { storedDrafts, tabOf } from './fixtures/workspace'

/** `SEED=7 npm test -- batchesSeeded` tells another story. */
const SEED = Number(process.env.SEED ?? 1)
const ROUNDS = 3

test.use({ viewport: { width: 1280, height: 640 }, actionTimeout: 30_000 })

for (const [name, scripts] of Object.entries({ 'no pack': {}, 'a pack': wrappingPack })) {
  test.describe(`with ${name}`, () => {
    test.use({ scripts })

    test('every job is the prompt of its press, and arrives once', async ({
      editor,
      page,
      context,
      weft,
    }) => {
      test.slow()
      const { below, chance } = seeded(SEED)
      const network = seeded(SEED + 1000)
      const sleep = (limit) => new Promise((resolve) => setTimeout(resolve, network.below(limit)))
      const link = await slowLink(context)
      link.prompt = async () => {
        await sleep(300)
        return network.chance(0.08) && network.pick(['request', 'reply'])
      }
      link.upload = () => sleep(1500)

      // What the user sees in each tab, kept apart from the editor.
      const tabs = ['A', 'B'].map((name, at) => ({ name, text: name, count: 1000 * at }))
      for (const { name, count } of tabs) await openJobWorkflow(editor, weft, name, count)
      let tab = tabs[1]
      let [uploads, presses] = [0, 0]
      const expected = []
      const isStored = async () => (await page.evaluate(() => window.storedBatches)) === presses
      const countStoredBatches = () =>
        page.evaluate((count) => {
          window.storedBatches = count
          const { put } = IDBObjectStore.prototype
          IDBObjectStore.prototype.put = function (...args) {
            if (this.name === 'templates')
              this.transaction.addEventListener('complete', () => window.storedBatches++)
            return put.apply(this, args)
          }
        }, presses)
      await countStoredBatches()

      const actions = {
        async run() {
          const count = 1 + below(6)
          await pressRun(editor, count)
          expected.push(...batchOf(tab.text, tab.count, count, tab.file))
          tab.count += count
          presses++
        },
        async type() {
          const word = `-${below(1000)}`
          await typeOn(editor, word)
          tab.text += word
        },
        async switchTab() {
          tab = tabs.find((other) => other !== tab)
          await tabOf(editor, tab.name).click()
          await expect(textBoxOf(editor)).toHaveValue(tab.text)
        },
        async upload() {
          tab.file = `${name.replace(' ', '-')}-${SEED}-${++uploads}.png`
          await startUpload(editor, tab.file)
        },
        async sweep() {
          await editor.rightClick(editor.widget(1, 'value'))
          await editor.choose('Sweep this value…')
          const first = 10_000 + expected.length * 10
          await page.getByRole('textbox', { name: /^Values of/ }).fill(`${first}..${first + 2}`)
          await page.getByRole('button', { name: 'Run 3 jobs' }).click()
          expected.push(...batchOf(tab.text, first, 3, tab.file))
          presses++
          await page.getByRole('dialog').getByRole('button', { name: 'Close' }).click()
          await page.getByRole('button', { name: 'Sweeps', exact: true }).click()
          await editor.frame()
        },
        /** A page warns while it has what a reload would lose, and this user heeds that. */
        async reload() {
          await expect.poll(isStored).toBe(true)
          for (const { text, file = '' } of tabs)
            await expect
              .poll(() => storedDrafts(page))
              .toMatch(new RegExp(`^(?=.*${text})(?=.*${file})`))
          await editor.goto(weft.url)
          await countStoredBatches()
          await expect(textBoxOf(editor)).toHaveValue(tab.text)
        },
      }
      for (let round = 0; round < ROUNDS; round++) {
        const left = [...Object.keys(actions), 'type', 'switchTab']
        while (left.length) {
          const [action] = left.splice(below(left.length), 1)
          // Most things are done right on the heels of a press.
          if (action !== 'run' && chance(0.6)) await test.step('run', actions.run)
          await test.step(action, actions[action])
        }
      }

      await expect.poll(() => link.accepted.length, { timeout: 120_000 }).toBe(expected.length)
      await expect(noticeOf(page)).toBeHidden()
      expect(link.jobs().toSorted()).toEqual(expected.toSorted())
      for (const each of tabs) {
        await tabOf(editor, each.name).click()
        await expect(textBoxOf(editor)).toHaveValue(each.text)
        expect(await editor.value(1, 'value')).toBe(each.count)
      }
    })
  })
}
