import { expect, test } from './fixtures'
import { expectAccessibleInBothThemes } from './fixtures/accessibility'
import { script, serveScripts } from './fixtures/packs'

const pair = (editor) =>
  editor.build(
    [
      ['EmptyImage', [60, 100], { width: 24 }],
      ['PreviewImage', [500, 100]],
    ],
    [[1, 0, 2, 'images']],
  )
const picture = (editor) =>
  editor
    .frame()
    .then(() => editor.page.evaluate(() => (app.canvas.draw(true, true), app.canvasEl.toDataURL())))

async function errorsOf(editor, pack) {
  await editor.mainMenu('Extensions…')
  return editor.page.getByRole('row', { name: pack }).getByRole('rowheader')
}

test('a pack whose callbacks all throw spoils no frame, no edit and no file', async ({
  editor,
  page,
  weft,
}) => {
  await pair(editor)
  const [clean, { nodes }] = [await picture(editor), await editor.saved()]
  await serveScripts(page, {
    'clumsy/main.js': script(({ app }) => {
      const fail = () => {
        throw new Error('on purpose')
      }
      const spoil = (context) => {
        context.save()
        context.scale(3, 3)
        context.save()
        context.beginPath()
        context.clip()
        fail()
      }
      const callbacks =
        'onNodeCreated onAdded onConfigure onSerialize onConnectionsChange onSelected onMouseDown onRemoved onExecuted serialize'
      app.registerExtension({
        name: 'clumsy',
        beforeRegisterNodeDef({ prototype }) {
          for (const name of callbacks.split(' ')) prototype[name] = fail
          prototype.onDrawForeground = spoil
        },
        nodeCreated: (node) =>
          node.widgets?.forEach((widget) =>
            Object.assign(widget, { callback: fail, computeSize: fail }),
          ),
        setup: () => (LGraphCanvas.prototype.drawNode = (_, context) => spoil(context)),
      })
    }),
  })
  await editor.goto(weft.url)
  await pair(editor)
  expect(await picture(editor)).toBe(clean)
  expect((await editor.saved()).nodes).toEqual(nodes)
  await expect(editor.toast('The pack “clumsy” failed')).toHaveCount(1)
  await editor.toast('clumsy').getByRole('button', { name: 'Dismiss' }).click()
  await picture(editor)
  await expect(editor.toast('clumsy')).toHaveCount(0)

  await editor.expectOneStep(() => editor.typeInto(1, 'width', '40'))
  await editor.run()
  await expect.poll(() => editor.node(2, ({ imgs }) => imgs?.[0].naturalWidth)).toBe(40)
  await editor.click(editor.title(2))
  await editor.expectOneStep(() => editor.press('Delete'))
  const errors = await errorsOf(editor, 'clumsy')
  for (const where of ['onDrawForeground', 'drawNode', 'onConfigure', 'callback']) {
    await expect(errors).toContainText(`${where}: on purpose`)
  }
})

test('a broken script and a hook that never ends block nothing, but a failing value refuses the run', async ({
  editor,
  page,
  weft,
}) => {
  await serveScripts(page, {
    'broken/main.js': 'import { absent } from "../../scripts/app.js"',
    'stuck/main.js': script(({ app }) =>
      app.registerExtension({ name: 'stuck', beforeConfigureGraph: () => new Promise(() => {}) }),
    ),
    'painter/main.js': script(({ app }) => {
      const slowly = (context) => {
        context.fillRect(0, 0, 1, 1)
        for (const end = performance.now() + 2; performance.now() < end;);
      }
      app.registerExtension({
        name: 'painter',
        nodeCreated: (node) => (node.onDrawForeground = slowly),
      })
    }),
  })
  await editor.goto(weft.url)
  await expect(editor.toast('“broken” failed')).toContainText('did not start fully')
  await expect(editor.toast('“stuck” failed')).toContainText('Workflows still open')
  await pair(editor)
  await editor.node(
    1,
    (node) => void (node.widgets[0].serializeValue = () => Promise.reject(new Error('no value'))),
  )
  await editor.press('Control+Enter')
  await expect(editor.toast('could not be queued')).toContainText('no value')

  await editor.mainMenu('Extensions…')
  await expectAccessibleInBothThemes(page, '[role=dialog], [data-toast]')
  await expect(page.getByRole('row', { name: 'painter' }).getByRole('cell').nth(2)).toHaveText(
    /^[1-9]\d* ms/,
  )
})

test('safe mode loads no pack, and a bisection finds the one to switch off', async ({
  editor,
  page,
  weft,
}) => {
  const names = ['ash', 'birch', 'cedar']
  await serveScripts(
    page,
    Object.fromEntries(
      names.map((name) => [`${name}/main.js`, `(window.loaded ??= []).push('${name}')`]),
    ),
  )
  const loaded = () => page.evaluate(() => (window.loaded ?? []).sort())
  const reloadBy = async (name) => {
    await Promise.all([
      page.waitForEvent('load'),
      page.getByRole('button', { name, exact: true }).click(),
    ])
    await page.waitForFunction(() => window.app?.graph.nodes.length > 0)
  }
  await editor.goto(`${weft.url}?safe`)
  expect(await loaded()).toEqual([])
  await reloadBy('Load them again')
  expect(await loaded()).toEqual(names)

  await editor.mainMenu('Extensions…')
  await reloadBy('Find the pack behind a fault')
  for (let step = 0; step < 3; step++)
    await reloadBy((await loaded()).includes('cedar') ? 'Yes' : 'No')
  await expect(page.getByText('The fault comes from “cedar”')).toBeVisible()
  await reloadBy('Switch it off')
  expect(await loaded()).toEqual(['ash', 'birch'])

  await editor.mainMenu('Extensions…')
  await page.getByRole('switch', { name: 'Load cedar' }).click()
  await reloadBy('Reload to apply')
  expect(await loaded()).toEqual(names)
})
