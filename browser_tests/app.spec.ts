import { expect, test } from './fixtures'

test('hooks run in order, and one that throws stops no other', async ({ editor, page, weft }) => {
  await page.addInitScript(() => {
    window.calls = []
    const hooks =
      'init addCustomNodeDefs getCustomWidgets beforeRegisterNodeDef registerCustomNodes setup beforeConfigureGraph loadedGraphNode afterConfigureGraph'
    const recording = (hook) => [
      hook,
      (...args) => void (args.at(-1) === app && calls.at(-1) !== hook && calls.push(hook)),
    ]
    Object.defineProperty(window, 'app', {
      configurable: true,
      set(value) {
        Object.defineProperty(window, 'app', { value })
        value.registerExtension({
          name: 'broken',
          init: () => Promise.reject(new Error('on purpose')),
        })
        value.registerExtension({
          name: 'recorder',
          ...Object.fromEntries(hooks.split(' ').map(recording)),
          nodeCreated: (node) => (node.greeted = true),
        })
        window.expected = hooks.split(' ')
      },
    })
  })
  await editor.goto(weft.url)
  await expect.poll(() => page.evaluate(() => calls)).toEqual(await page.evaluate(() => expected))
  expect(await editor.node(1, (node) => node.greeted)).toBe(true)
  await expect(editor.toast('“broken” failed')).toContainText('did not start fully')
})

test('the editor goes through the methods that extensions wrap, and keeps its root graph', async ({
  editor,
  page,
}) => {
  await page.evaluate(() => {
    window.calls = []
    window.firstGraph = app.graph
    const wrap = (owner, name, label = name) => {
      const original = owner[name]
      owner[name] = function (...args) {
        calls.push(label)
        return original.apply(name === 'graphToPrompt' ? undefined : this, args)
      }
    }
    for (const name of ['loadGraphData', 'queuePrompt', 'graphToPrompt']) wrap(app, name)
    wrap(app.api, 'queuePrompt', 'api.queuePrompt')
  })
  await editor.mainMenu('Workflow', 'Open the starter workflow')
  await editor.run()
  await expect
    .poll(() => page.evaluate(() => calls))
    .toEqual(['loadGraphData', 'queuePrompt', 'graphToPrompt', 'api.queuePrompt'])
  expect(await page.evaluate(() => app.graph === firstGraph)).toBe(true)
})
