import fs from 'node:fs/promises'
import { expect, test } from './fixtures'
import { script, serveScripts } from './fixtures/packs'
import { startWeft } from './fixtures/server'
import { answer } from './fixtures/workspace'

const log = (page) => page.evaluate(() => window.log)

test('what an extension declares appears, and works', async ({ editor, page, weft }) => {
  await serveScripts(page, {
    'sample/main.js': script(({ app }) => {
      const log = (window.log = [])
      const filling = (text) => ({
        render: (element) => (element.textContent = text),
        destroy: () => log.push(`left ${text}`),
      })
      app.registerExtension({
        name: 'sample',
        commands: [
          {
            id: 'greet',
            label: 'Greet',
            icon: 'pi pi-star',
            function: (item) => log.push(`greeted ${item?.id}`),
          },
        ],
        keybindings: [
          { commandId: 'greet', combo: { key: 'j', ctrl: true, shift: true } },
          { commandId: 'greet', combo: { key: 'z', ctrl: true } },
        ],
        settings: [
          {
            id: 'Sample.Size',
            name: 'Size',
            type: 'number',
            defaultValue: 3,
            onChange: (now, before) => log.push(`size ${before} to ${now}`),
          },
        ],
        menuCommands: [{ path: ['Sample', 'Deeper'], commands: ['greet'] }],
        bottomPanelTabs: [{ id: 'below', title: 'Below', ...filling('the bottom') }],
        topbarBadges: [{ text: '<i>Sample</i>', label: 'BETA' }],
        actionBarButtons: [{ icon: 'pi pi-bolt', label: 'Act', onClick: () => log.push('acted') }],
        getSelectionToolboxCommands: (item) => (item.type === 'ImageBlur' ? ['greet'] : []),
        getCanvasMenuItems: () => [
          { content: 'On canvas', callback: () => void log.push('canvas') },
        ],
        getNodeMenuItems: (node) => [
          { content: 'On node', callback: () => void log.push(`node ${node.id}`) },
        ],
        setup: () =>
          app.extensionManager.registerSidebarTab({
            id: 'side',
            title: 'Side',
            icon: 'pi pi-cog',
            ...filling('the side'),
          }),
      })
    }),
  })
  await editor.goto(weft.url)
  await expect(page.getByRole('banner')).toContainText('BETA <i>Sample</i>')
  await editor.press('Control+Shift+j', 'Control+z')
  await editor.mainMenu('Sample', 'Deeper', 'Greet')
  await page.getByRole('button', { name: 'Act', exact: true }).click()
  await editor.click(editor.title(2))
  await page.getByRole('toolbar').getByRole('button', { name: 'Greet' }).click()
  await editor.rightClick(editor.title(2))
  await editor.choose('On node')
  await editor.rightClick({ x: 700, y: 100 })
  await editor.choose('On canvas')
  await page.getByRole('button', { name: 'Side', exact: true }).click()
  await expect(page.getByRole('complementary', { name: 'Side' })).toContainText('the side')
  await page.getByRole('button', { name: 'Side', exact: true }).click()
  await page.evaluate(() => {
    app.extensionManager.bottomPanel.toggleBottomPanelTab('below')
    app.ui.settings.addEventListener('Sample.Size.change', ({ detail }) => log.push(detail))
    app.ui.settings.setSettingValue('Sample.Size', 4)
  })
  await expect(page.getByRole('region', { name: 'Bottom panel' })).toContainText('the bottom')

  const confirmed = page.evaluate(() => app.extensionManager.dialog.confirm({ title: 'Sure?' }))
  await answer(editor, 'OK')
  expect(await confirmed).toBe(true)
  expect(await log(page)).toEqual([
    'size undefined to 3',
    ...[
      'greeted undefined',
      'greeted undefined',
      'acted',
      'greeted 2',
      'node 2',
      'canvas',
      'left the side',
    ],
    ...['size 3 to 4', { value: 4, oldValue: 3 }],
  ])
})

test('the API key fires the authentication hooks, and goes only into the request', async ({
  editor,
  page,
}) => {
  await page.evaluate(() => {
    const hooks = ['onAuthUserResolved', 'onAuthTokenRefreshed', 'onAuthUserLogout']
    window.log = []
    app.registerExtension({
      name: 'auth',
      ...Object.fromEntries(hooks.map((hook) => [hook, () => log.push(hook)])),
    })
  })
  const setKey = async (key) => {
    await editor.mainMenu('Run', 'API key for paid nodes…')
    await page.getByRole('dialog').locator('input').fill(key)
    await answer(editor, 'Save')
  }
  await setKey('first-secret')
  await setKey('second-secret')
  const sent = page.waitForRequest('**/api/prompt')
  await editor.run()
  const body = (await sent).postDataJSON()
  expect(body.extra_data.api_key_comfy_org).toBe('second-secret')
  expect(JSON.stringify(body).match(/secret/g)).toHaveLength(1)
  await setKey('')
  await expect
    .poll(() => log(page))
    .toEqual(['onAuthUserResolved', 'onAuthTokenRefreshed', 'onAuthUserLogout'])
})

test('the example of the docs runs with --extensions, which serves nothing else', async ({
  editor,
  page,
}) => {
  const [, source] = /```js\n(.*?)```/s.exec(await fs.readFile('docs/extensions.md', 'utf8'))!
  const folder = test.info().outputPath('word-count')
  await fs.mkdir(folder, { recursive: true })
  await fs.writeFile(`${folder}/main.js`, source)
  await fs.writeFile(`${folder}/.env`, 'hidden')
  await fs.writeFile(test.info().outputPath('outside.txt'), 'outside')
  await fs.symlink(test.info().outputPath('outside.txt'), `${folder}/link.txt`)
  const own = await startWeft(['--extensions', folder])
  try {
    for (const path of ['.env', 'link.txt', '..%2Foutside.txt']) {
      expect((await fetch(`${own.url}extensions/word-count/${path}`)).status).toBe(404)
    }
    await editor.goto(own.url)
    await editor.build([['PrimitiveStringMultiline', [60, 100], { value: 'three small words' }]])
    await editor.rightClick(editor.title(1))
    await editor.choose('Count words')
    await expect(editor.toast('3 of 60 words')).toBeVisible()
  } finally {
    await page.close()
    await own.stop()
  }
})
