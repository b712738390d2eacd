import { expect, test } from './fixtures'
import { Editor } from './fixtures/Editor'
import {
  answer,
  filesOf,
  kill,
  makeStorageFallible,
  noteOf,
  openNote,
  storedDrafts,
  tabOf,
  tabsOf,
} from './fixtures/workspace'

const STEPS = 220

/** What the user did to a document, and so what they must find in it. */
interface Model {
  name: string
  text: string
  /** The text that was opened or last saved. */
  cleanText: string
  savedText?: string
}

test('no mix of edits and faults loses an edit or puts it in another document', async ({
  editor,
  context,
  weft,
}) => {
  test.setTimeout(400_000)
  let seed = 20261220
  const random = (below: number) => (seed = (seed * 48271) % 2147483647) % below
  const files = filesOf(weft)
  let serial = 0
  let isServerFailing = false
  await context.addInitScript(makeStorageFallible)
  await context.route('**/api/userdata/**', (route) =>
    isServerFailing ? route.fulfill({ status: 500 }) : route.continue(),
  )

  class Window {
    documents: Model[] = []
    active!: Model
    isStorageFull = false
    editor!: Editor

    async start(sessionStorage = {}) {
      const page = await context.newPage()
      await page.setViewportSize({ width: 1400, height: 500 })
      await page.addInitScript(
        (entries) => Object.assign(window.sessionStorage, entries),
        sessionStorage,
      )
      this.editor = new Editor(page)
      await this.editor.goto(weft.url)
      return this
    }

    async open() {
      if (this.documents.length >= 4) return
      const name = `d${++serial}`
      await openNote(this.editor, name)
      this.documents.push((this.active = { name, text: name, cleanText: name }))
    }

    async edit() {
      await noteOf(this.editor).fill((this.active.text = `${this.active.name} edit ${++serial}.`))
    }

    async show(document = this.documents[random(this.documents.length)]) {
      await tabOf(this.editor, document.name).click()
      this.active = document
    }

    async save() {
      const { editor, active } = this
      await editor.press('Control+s')
      if (active.savedText === undefined) await answer(editor, 'Save')
      const outcome = editor.toast(
        isServerFailing ? `“${active.name}” was not saved` : `Saved “${active.name}”`,
      )
      await outcome.getByRole('button', { name: 'Dismiss' }).dispatchEvent('click')
      if (!isServerFailing) active.savedText = active.cleanText = active.text
      expect(await files.note(active.name)).toBe(active.savedText)
    }

    async discard() {
      const { editor, active, documents } = this
      if (documents.length < 2) return
      await tabOf(editor, active.name).locator('[data-close]').click()
      if (active.text !== active.cleanText) await answer(editor, 'Don’t save')
      const index = documents.indexOf(active)
      documents.splice(index, 1)
      this.active = documents[index] ?? documents[index - 1]
    }

    async setStorageFull(isFull = !this.isStorageFull) {
      await this.editor.page.evaluate(
        (value) => (window.isStorageFull = value),
        (this.isStorageFull = isFull),
      )
    }

    /** Stands for the second within which an edit must reach its draft. */
    async settle() {
      await this.setStorageFull(false)
      const isStored = async () => {
        const [records, texts] = JSON.parse(await storedDrafts(this.editor.page))
        const record = records.find(({ tabs }) =>
          tabs.some(({ name }) => name === this.active.name),
        )
        expect(
          record.tabs.map(({ name, isModified, file }) => [name, isModified, Boolean(file)]),
        ).toEqual(
          this.documents.map(({ name, text, cleanText, savedText }) => [
            name,
            text !== cleanText,
            savedText !== undefined,
          ]),
        )
        expect(record.tabs.find(({ key }) => key === record.activeKey).name).toBe(this.active.name)
        for (const { text } of this.documents) expect(texts.join()).toContain(`"${text}"`)
      }
      await expect(isStored).toPass({ intervals: [100] })
    }

    async reload() {
      if (this.isStorageFull) await this.settle()
      await this.editor.page.reload()
    }

    async crash() {
      await this.settle()
      const session = await this.editor.page.evaluate(() => ({ ...sessionStorage }))
      await kill(this.editor.page)
      await this.start(session)
    }

    async check() {
      await expect(noteOf(this.editor)).toHaveValue(this.active.text)
      const labels = this.documents.map(({ name, text, cleanText }) =>
        text === cleanText ? name : `${name}, modified`,
      )
      await expect.poll(() => tabsOf(this.editor), { intervals: [50] }).toEqual(labels)
    }
  }

  await editor.page.close()
  const windows = []
  for (let count = 0; count < 2; count++) {
    windows.push(await new Window().start())
    await windows[count].open()
  }
  context.on('dialog', (dialog) => dialog.accept())

  const weights = {
    edit: 14,
    show: 8,
    open: 3,
    save: 4,
    discard: 2,
    setStorageFull: 2,
    server: 2,
    reload: 1,
    crash: 1,
  }
  const acts = Object.entries(weights).flatMap(([act, weight]) => Array(weight).fill(act))
  for (let step = 0; step < STEPS; step++) {
    const [window, act] = [windows[random(2)], acts[random(acts.length)]]
    await test.step(`${step}: ${act} in window ${windows.indexOf(window)}`, async () => {
      if (act === 'server') isServerFailing = !isServerFailing
      else await window[act]()
      await window.check()
    })
  }

  for (const window of windows) {
    await window.crash()
    for (const document of window.documents) {
      await window.show(document)
      await window.check()
    }
  }
})
