import { expect, test } from './fixtures'
import { expectAccessibleInBothThemes } from './fixtures/accessibility'
import { storedSettings, toggleSetting } from './fixtures/settings'
import { noteOf, openNote, openWithStored, tabsOf } from './fixtures/workspace'

const awayNotice = (page) => page.getByText('The server is away')
const hasType = (page, type) =>
  page.evaluate((type) => type in LiteGraph.registered_node_types, type)

test('shows the log and system information, and frees memory', async ({ editor, page, weft }) => {
  await page.route('**/internal/logs/raw', (route) => route.fulfill({ status: 404 }))
  await editor.press('Control+`')
  await expect(page.getByText('This server does not share its log')).toBeVisible()

  let socket
  const subscriptions = []
  const entries = [{ m: '\u001b[32mStarting\u001b[0m <b>up</b>\n' }, { m: '10%' }]
  await page.routeWebSocket(/\/ws/, (route) => (socket = route).connectToServer())
  await page.route('**/internal/logs/raw', (route) => route.fulfill({ json: { entries } }))
  await page.route('**/internal/logs/subscribe', (route) => {
    subscriptions.push(route.request().postDataJSON().enabled)
    return route.fulfill()
  })
  await editor.goto(weft.url)
  await expect(page.getByText('Connected')).toBeVisible()
  await editor.mainMenu('Server', 'Server log')
  await expect.poll(() => subscriptions).toEqual([true])
  socket.send(JSON.stringify({ type: 'logs', data: { entries: [{ m: '\r100%\r\n' }] } }))
  await expect(page.getByRole('log')).toHaveText('Starting <b>up</b> 100%')
  await expectAccessibleInBothThemes(page, '[aria-label="Bottom panel"]')
  await editor.press('Control+`')
  await expect.poll(() => subscriptions).toEqual([true, false])

  await editor.mainMenu('Server', 'System information')
  const dialog = page.getByRole('dialog')
  await expect(dialog).toContainText('Weft built-in engine')
  await expect(dialog).not.toContainText('--engine')
  await expectAccessibleInBothThemes(page, '[role=dialog]')
  const request = page.waitForRequest('**/api/free')
  await dialog.getByRole('button', { name: 'Unload models and cached results' }).click()
  expect((await request).postDataJSON()).toEqual({ unload_models: true, free_memory: true })
})

test('each user of a server has their own requests and drafts', async ({ editor, page, weft }) => {
  const users = { a1: 'First' }
  await page.route('**/api/users', (route) => {
    if (route.request().method() === 'GET') return route.fulfill({ json: { users } })
    const { username } = route.request().postDataJSON()
    if (username === 'First')
      return route.fulfill({ status: 400, json: { error: 'Duplicate username.' } })
    users.b2 = username
    return route.fulfill({ json: 'b2' })
  })
  async function enterBy(button) {
    const request = page.waitForRequest('**/api/settings')
    await Promise.all([
      page.waitForEvent('load'),
      page.getByRole('button', { name: button, exact: true }).click(),
    ])
    await page.waitForFunction(() => window.app?.graph.nodes.length > 0)
    return (await request).headers()['comfy-user']
  }

  await page.goto(weft.url)
  await expect(page.getByRole('dialog', { name: 'Choose a user' })).toBeVisible()
  expect(await enterBy('First')).toBe('a1')
  await openNote(editor, 'private')
  await noteOf(editor).fill('only for the first')

  await editor.mainMenu('Switch user (First)…')
  await page.getByRole('textbox', { name: 'Name of a new user' }).fill('First')
  await page.getByRole('button', { name: 'Create' }).click()
  await expect(page.getByRole('alert')).toContainText('Duplicate username.')
  await expectAccessibleInBothThemes(page, '[role=dialog]')
  await page.getByRole('textbox', { name: 'Name of a new user' }).fill('Second')
  expect(await enterBy('Create')).toBe('b2')
  expect(String(await tabsOf(editor))).not.toContain('private')

  await editor.mainMenu('Switch user (Second)…')
  expect(await enterBy('First')).toBe('a1')
  await expect(noteOf(editor)).toHaveValue('only for the first')
})

test('opens on stored definitions, and takes up the server’s when it is back', async ({
  editor,
  page,
  weft,
}) => {
  await openNote(editor, 'draft')
  await noteOf(editor).fill('still here')
  await page.route('**/api/**', (route) => route.abort())
  await openWithStored(editor, weft, 'last-seen-1')
  await expect(awayNotice(page)).toBeVisible()
  await expect(noteOf(editor)).toHaveValue('still here')
  await expect(page.locator('html')).not.toHaveClass('dark-theme')
  expect(await hasType(page, 'EmptyImage')).toBe(false)
  await editor.build([['Remembered', [100, 100]]])
  await editor.typeInto(1, 'steps', '9')
  await toggleSetting(page, 'Comfy.DisableSliders')

  await page.unroute('**/api/**')
  await expect(awayNotice(page)).toBeHidden()
  await expect.poll(() => hasType(page, 'EmptyImage')).toBe(true)
  await expect(page.locator('html')).toHaveClass('dark-theme')
  await expect.poll(() => storedSettings(weft)).toMatchObject({ 'Comfy.DisableSliders': true })
  expect(await editor.value(1, 'steps')).toBe(9)
})

test('a request that hangs counts as the server being away', async ({ page, weft, editor }) => {
  const storedAnswers = () =>
    page.evaluate(async () => {
      if (!(await indexedDB.databases()).some(({ name }) => name === 'weft-last-seen')) return 0
      const done = (request) =>
        new Promise((resolve) => (request.onsuccess = () => resolve(request.result)))
      const database = await done(indexedDB.open('weft-last-seen'))
      return done(database.transaction('answers').objectStore('answers').count())
    })
  await expect.poll(storedAnswers).toBe(2)
  const types = await editor.types()

  await page.route('**/api/object_info', () => {}, { times: 1 })
  await page.clock.install()
  await page.goto(weft.url)
  await page.clock.fastForward(8000)
  await expect(awayNotice(page)).toBeVisible()
  await expect.poll(() => editor.types()).toEqual(types)
  expect(await hasType(page, 'EmptyImage')).toBe(true)

  await page.clock.fastForward(8000)
  await expect(awayNotice(page)).toBeHidden()
})
