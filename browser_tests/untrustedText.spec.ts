import fs from 'node:fs/promises'
import { join } from 'node:path'
import { expect, inBothNodeModes, test } from './fixtures'
import { openPanel, tilesOf } from './fixtures/gallery'
import { mockManager } from './fixtures/manager'
import { countOf, openWorkflow, panelOf, saved } from './fixtures/problems'
import { openCounter, reopenAs, withSteppedQueue } from './fixtures/queue'
import {
  expectLiteral,
  markup,
  SVG,
  SVG_NAME,
  untrustedDefs,
  untrustedWorkflow,
  watchForEffects,
} from './fixtures/untrusted'

test.use({ extraDefs: untrustedDefs, settings: { 'LiteGraph.Node.TooltipDelay': 100 } })

inBothNodeModes(() => {
  test('markup in a workflow and its node types stays text, and loads nothing', async ({
    editor,
    page,
    weft,
    vueNodes,
  }) => {
    const effects = await watchForEffects(page, weft.url)
    await fs.writeFile(join(weft.data, 'output', SVG_NAME), SVG)
    await editor.goto(weft.url)
    await openWorkflow(page, untrustedWorkflow(weft.url), markup('name'))
    const [menu, dialog] = [page.getByRole('menu'), page.getByRole('dialog')]
    const graph = page.locator('.graph-canvas-container')

    await expectLiteral(page.getByRole('tab'), 'name')
    await expectLiteral(graph, 'text', 'code')
    if (vueNodes) await expectLiteral(graph, 'title', 'label', 'output', 'first', 'subgraph')
    const note = graph.locator('.markdown')
    await expect(note).toContainText(/picture script route own\s*files bold/)
    await expect(note.locator('[href]')).toHaveText(['picture'])
    await expect(note.locator('img, style, [style], form, input, iframe, video')).toHaveCount(0)

    for (const [place, ...fields] of [
      [editor.title(1), 'description'],
      [editor.input(1, 'socket'), 'label', 'type', 'tip'],
      [editor.output(1), 'output', 'outcome'],
      [editor.widget(1, 'choice'), 'hint'],
    ]) {
      const { x, y } = await place
      await page.mouse.move(x, y)
      await expectLiteral(page.getByRole('tooltip'), ...fields)
    }

    await editor.click(editor.widget(1, 'choice'))
    await expectLiteral(menu, 'first', 'second')
    await editor.press('Escape')
    await editor.rightClick(editor.at(1000, 400))
    await editor.choose('Add node', markup('category'))
    await expectLiteral(menu, 'category', 'display')
    await editor.click(editor.at(1000, 60))

    await editor.doubleClick(editor.at(1000, 100))
    await page.keyboard.type('display.invalid')
    await expectLiteral(dialog, 'display', 'category', 'description', 'output')
    await editor.press('Escape', 'Control+f')
    await page.keyboard.type('injected')
    await expectLiteral(dialog, 'title', 'group', 'subgraph', 'note')
    await editor.press('Escape')

    await expect.poll(() => editor.node(3, ({ imgs }) => imgs?.length)).toBe(1)
    // While any route is set, Playwright stalls the requests of a blank tab.
    await page.unrouteAll()
    await editor.rightClick(editor.title(3))
    const [tab] = await Promise.all([
      page.context().waitForEvent('page'),
      editor.choose('Open picture'),
    ])
    // ComfyUI has no header that would keep an SVG from running if it were the tab's page.
    await expect(tab.getByRole('img', { name: SVG_NAME })).toHaveJSProperty('naturalWidth', 40)
    await tab.close()

    await editor.click(editor.title(1))
    await page.getByRole('button', { name: 'Properties' }).last().click()
    const properties = page.getByRole('complementary', { name: 'Properties' })
    await expectLiteral(properties, 'title', 'description', 'first', 'text', 'key', 'property')
    await openPanel(page, 'Outline')
    await expectLiteral(page.getByRole('tree'), 'title', 'group', 'subgraph', 'missing')
    await countOf(page).click()
    await expectLiteral(panelOf(page), 'title', 'model', 'missing')
    await expect(panelOf(page).getByRole('link')).toHaveCount(0)
    expect(effects).toEqual([])
  })
})

test('markup in a server’s lists, errors and results stays text, and loads nothing', async ({
  editor,
  page,
  weft,
}) => {
  const effects = await watchForEffects(page, weft.url)
  await mockManager(page)
  const template = {
    name: '//thumbnail.invalid/a',
    mediaSubtype: 'png',
    title: markup('template'),
    description: markup('summary'),
  }
  const answers = {
    'api/i18n': {
      en: {
        nodeDefs: { Strange: { display_name: markup('translation') } },
        commands: { Comfy_Undo: { label: markup('command') } },
      },
    },
    'templates/index.json': [{ title: markup('shelf'), templates: [template] }],
    'api/experiment/models': [{ name: markup('folder') }],
    'api/experiment/models/*': [{ name: markup('weights') }],
    'api/userdata?dir=workflows*': [{ path: `${markup('saved')}.json`, size: 2, modified: 1 }],
    'api/v2/customnode/getmappings*': {
      'javascript:alert(1)': [['Lost'], { title_aux: markup('offer') }],
    },
    'internal/logs/raw': { entries: [{ m: markup('log') }] },
    'internal/logs/subscribe': {},
  }
  for (const [path, json] of Object.entries(answers))
    await page.route(`**/${path}`, (route) => route.fulfill({ json }))
  let failure: object | undefined
  await page.routeWebSocket(/\/ws/, (route) =>
    route.connectToServer().onMessage((message) => {
      const { type, data } = typeof message === 'string' ? JSON.parse(message) : {}
      const fails = failure && type === 'execution_success'
      route.send(
        fails
          ? JSON.stringify({ type: 'execution_error', data: { ...data, ...failure } })
          : message,
      )
    }),
  )
  await editor.goto(weft.url)
  const [sidebar, dialog] = [page.locator('aside'), page.getByRole('dialog')]

  await editor.mainMenu('Edit')
  await expectLiteral(page.getByRole('menu'), 'command')
  await editor.click({ x: 900, y: 80 })
  await page.getByRole('button', { name: 'Templates' }).click()
  await dialog.getByRole('button', { name: markup('shelf') }).click()
  await expectLiteral(dialog, 'shelf', 'template', 'summary')
  await editor.press('Escape')
  await openPanel(page, 'Nodes')
  await sidebar.getByText(markup('category')).click()
  await expectLiteral(sidebar, 'translation')
  await openPanel(page, 'Models')
  await sidebar.getByText(markup('folder')).click()
  await expectLiteral(sidebar, 'weights')
  await openPanel(page, 'Workflows')
  await expectLiteral(sidebar, 'saved')
  await editor.mainMenu('Server', 'Server log')
  await expectLiteral(panelOf(page), 'log')
  await openWorkflow(page, { nodes: [saved(1, 'Lost')] })
  await countOf(page).click()
  await expectLiteral(panelOf(page), 'offer')
  await expect(panelOf(page).getByRole('link')).toHaveCount(0)
  await page.evaluate((name) => app.handleFile(new File(['{'], name)), `${markup('broken')}.json`)
  await expectLiteral(page.locator('[data-toast]'), 'broken')

  await editor.build(
    [
      ['PrimitiveStringMultiline', [20, 80], { value: markup('result') }],
      ['PreviewAny', [500, 80]],
      ['EmptyImage', [20, 400], { width: 8, height: 8 }],
      ['SaveImage', [500, 400], { filename_prefix: markup('file') }],
    ],
    [
      [1, 0, 2, 'source'],
      [3, 0, 4, 'images'],
    ],
  )
  await editor.node(4, (node, title) => void (node.title = title), markup('poster'))
  await reopenAs(editor, markup('name'))
  await editor.run()
  await expectLiteral(page.getByRole('textbox', { name: 'Result' }), 'result')
  await openPanel(page, 'Gallery')
  await tilesOf(page)
    .and(page.getByLabel(markup('file')))
    .click()
  await expectLiteral(dialog, 'file', 'name')
  await editor.press('Escape')

  const errors = [{ type: 'custom', message: markup('invalid'), details: markup('details') }]
  const json = { error: { message: markup('refusal') }, node_errors: { 4: { errors } } }
  await page.route('**/api/prompt', (route) => route.fulfill({ status: 400, json }), { times: 1 })
  await editor.run()
  await expectLiteral(page.locator('[data-faults-of]'), 'invalid', 'details')
  await expectLiteral(panelOf(page), 'poster', 'invalid')
  failure = { node_id: '4', exception_message: markup('exception'), traceback: [markup('trace')] }
  await editor.run()
  await expectLiteral(page.locator('[data-faults-of]'), 'exception', 'trace')
  await expectLiteral(panelOf(page), 'exception')
  failure = undefined

  await openPanel(page, 'Sweeps')
  await page.getByRole('button', { name: 'Add a widget' }).click()
  await page.getByRole('combobox', { name: 'Widget to sweep' }).fill('filename_prefix')
  await expectLiteral(page.getByRole('option'), 'poster')
  await editor.press('Enter')
  await sidebar.getByRole('textbox').first().fill(markup('column'))
  await sidebar.getByRole('button', { name: /^Run/ }).click()
  await expect(dialog).toContainText('1 of 1 done')
  await expectLiteral(dialog, 'column')
  await editor.press('Escape')

  await page.evaluate((label) => {
    const workflow = app.graph.serialize()
    workflow.nodes.find(({ id }) => id === 1).inputs.at(-1).label = label
    workflow.extra.linearData = { inputs: [[1, 'value']], outputs: [4] }
    workflow.extra.linearMode = true
    return app.loadGraphData(workflow)
  }, markup('field'))
  await expectLiteral(page.getByRole('region', { name: 'Inputs' }), 'field', 'result')
  await page.locator('.app-view').getByRole('button', { name: 'Run' }).click()
  await expectLiteral(page.getByRole('region', { name: 'Results' }), 'poster', 'file')

  await withSteppedQueue(editor, weft)
  await openCounter(editor, markup('job'), 1)
  await editor.run()
  await openPanel(page, 'Queue')
  await expectLiteral(sidebar, 'job')
  expect(effects).toEqual([])
})
