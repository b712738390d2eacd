import http from 'node:http'
import { createProxyServer } from 'httpxy'
import { findBrowser, QUIET_FLAGS } from '../scripts/browser.mjs'
import { expect, test } from './fixtures'
import { Editor } from './fixtures/Editor'
import { openPanel, tilesOf } from './fixtures/gallery'
import { answer } from './fixtures/workspace'

/** Browsers trust loopback as they do HTTPS, so the page needs another name for it. */
const NAME = 'studio.invalid'
const args = QUIET_FLAGS.map((flag) => flag.replace('rules=', `rules=MAP ${NAME} 127.0.0.1, `))
test.use({ launchOptions: { executablePath: findBrowser(), args } })

async function serveUnderName(target: string) {
  const headers = { origin: new URL(target).origin }
  const proxy = createProxyServer({ target, changeOrigin: true, headers })
  const server = http.createServer((request, response) =>
    proxy.web(request, response).catch(() => {}),
  )
  server.on('upgrade', (request, socket, head) =>
    proxy.ws(request, socket, {}, head).catch(() => {}),
  )
  await new Promise((listening) => server.unref().listen(0, '127.0.0.1', listening))
  return `http://${NAME}:${server.address().port}/`
}

test('on plain HTTP the editor copies, runs, saves and restores, and says what it cannot do', async ({
  page,
  weft,
}) => {
  await weft.reset({})
  const url = await serveUnderName(weft.url)
  const errors = []
  page.on('pageerror', (error) => errors.push(error))
  const editor = new Editor(page)
  await editor.goto(url)
  expect(await page.evaluate(() => isSecureContext)).toBe(false)
  await editor.build(
    [
      ['EmptyImage', [60, 100], { width: 8, height: 8 }],
      ['SaveImage', [500, 100]],
      ['Note', [60, 400]],
    ],
    [[1, 0, 2, 'images']],
  )
  const note = page.locator('.graph-canvas-container textarea')
  async function expectCopied(text: RegExp) {
    await note.clear()
    await editor.press('Control+v')
    await expect(note).toHaveValue(text)
  }

  await editor.rightClick(editor.title(1))
  await editor.choose('Copy')
  await expectCopied(/EmptyImage/)
  await editor.click(editor.at(1000, 600))
  await editor.press('Control+v')
  expect(await editor.types()).toEqual(['EmptyImage', 'EmptyImage', 'Note', 'SaveImage'])

  await editor.mainMenu('Server', 'System information')
  await expect(page.getByRole('dialog')).toContainText('Weft built-in engine')
  await page.getByRole('dialog').getByRole('button', { name: /^Copy/ }).click()
  await editor.press('Escape')
  await expect(page.getByRole('dialog')).toBeHidden()
  await expectCopied(/Weft built-in engine/)

  await editor.run()
  await expect.poll(() => editor.node(2, ({ imgs }) => imgs?.length)).toBe(1)
  await editor.rightClick(editor.title(2))
  await editor.choose('Copy picture')
  await expect(editor.toast('only on HTTPS or localhost')).toBeVisible()

  await editor.press('Alt+m')
  await page.getByRole('button', { name: 'Save and copy' }).click()
  await answer(editor, 'Save', 'plain')
  await expect(editor.toast('link is copied')).toBeVisible()
  await page.getByRole('button', { name: 'Graph' }).click()
  await expectCopied(/\?app=plain$/)

  await editor.goto(url)
  await expect(note).toHaveValue(`${url}?app=plain`)
  await openPanel(page, 'Gallery')
  await expect(tilesOf(page)).toHaveCount(1)
  expect(errors).toEqual([])
})
