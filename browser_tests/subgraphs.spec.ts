import fs from 'node:fs/promises'
import { join } from 'node:path'
import { expect, inBothNodeModes, test } from './fixtures'
import { expectAccessibleInBothThemes } from './fixtures/accessibility'
import { buildChain, chooseOn, computed, definitionCount, pack, select } from './fixtures/chain'
import { answer } from './fixtures/workspace'

const [INPUTS, OUTPUTS] = [-10, -20]
const crumbs = (page) =>
  page.getByRole('navigation', { name: 'Open subgraphs' }).getByRole('listitem')
const viewOf = (page) => page.evaluate(() => [app.canvas.ds.scale, ...app.canvas.ds.offset])
const widgetsOf = (editor, id) => editor.node(id, ({ widgets }) => widgets.map(({ name }) => name))
const labelsOf = (editor, id, side) =>
  editor.node(id, (node, side) => node[side].map(({ label, name }) => label ?? name), side)

/** A point on the node's footer, as a share of its width. */
async function footer(editor, id, share) {
  const { pos, size } = await editor.node(id, ({ pos, size }) => ({ pos, size }))
  return editor.at(pos[0] + size[0] * share, pos[1] + size[1] - 9)
}

const enter = (editor, id) => chooseOn(editor, editor.title(id), 'Enter subgraph')

async function addFromSearch(editor, name) {
  await editor.doubleClick(editor.at(200, 560))
  await editor.page.keyboard.type(name)
  await editor.page.getByRole('option', { name }).first().click()
  await expect(editor.page.getByRole('dialog')).toHaveCount(0)
}

inBothNodeModes(() => {
  test('packs, enters, leaves and unpacks, and each graph keeps its view', async ({
    editor,
    page,
  }) => {
    await buildChain(editor)
    const [before, outerView] = [await computed(editor), await viewOf(page)]
    await editor.expectOneStep(() => pack(editor, 2, 3))
    expect(await editor.links()).toEqual(['1.0>5.image', '5.0>4.images'])

    await editor.click(footer(editor, 5, 0.5))
    await editor.dragBy({ x: 800, y: 760 }, 30, 40, { button: 'middle' })
    const innerView = await viewOf(page)
    const inner = await pack(editor, 3)
    await editor.click(footer(editor, inner, 0.5))
    await expect(crumbs(page)).toHaveText([/Untitled/, 'New Subgraph', 'New Subgraph'])
    await editor.press('Escape')
    expect(await viewOf(page)).toEqual(innerView)
    expect(await editor.selectedIds()).toEqual([inner])
    await crumbs(page).first().click()
    expect(await viewOf(page)).toEqual(outerView)
    await expect(crumbs(page)).toHaveCount(0)
    expect(await computed(editor)).toEqual(before)

    await editor.expectOneStep(() => chooseOn(editor, editor.title(5), 'Unpack subgraph'))
    expect(await computed(editor)).toEqual(before)
    expect(await definitionCount(editor)).toBe(1)
  })

  test('adds, renames, reorders and removes inputs and outputs at the boundary', async ({
    editor,
    page,
  }) => {
    await buildChain(editor)
    await enter(editor, await pack(editor, 2, 3))
    await editor.expectOneStep(() => editor.drag(editor.output(2), editor.title(OUTPUTS)))
    await editor.expectOneStep(() =>
      editor.drag(editor.output(INPUTS, 1), editor.widget(3, 'sigma')),
    )
    expect(await editor.links()).toEqual(
      expect.arrayContaining(['2.0>-20.IMAGE_1', '-10.1>3.sigma']),
    )

    await chooseOn(editor, editor.input(OUTPUTS, 'IMAGE_1'), 'Rename')
    await page.keyboard.insertText('inverted')
    await editor.press('Enter')
    await editor.expectOneStep(() => chooseOn(editor, editor.input(OUTPUTS, 'IMAGE_1'), 'Move up'))

    const before = await editor.saved()
    await editor.rightClick(editor.title(INPUTS))
    await expect(page.getByRole('menu')).toContainText('Edit subgraph')
    await expect(page.getByRole('menu')).not.toContainText(/Mute|Copy/)
    await expect(page.getByRole('menuitem', { name: 'Delete' })).toBeDisabled()
    await editor.press('Escape')
    await select(editor, INPUTS, OUTPUTS)
    await editor.press('Delete', 'Control+d', 'Control+x', 'Control+m')
    expect(await editor.saved()).toEqual(before)

    await editor.press('Escape')
    expect(await labelsOf(editor, 5, 'outputs')).toEqual(['inverted', 'IMAGE'])
    expect(await widgetsOf(editor, 5)).toEqual(['sigma'])
    expect(await editor.links()).toEqual(['1.0>5.image', '5.1>4.images'])

    await enter(editor, 5)
    await editor.expectOneStep(() => chooseOn(editor, editor.output(INPUTS, 0), 'Remove'))
    await editor.press('Escape')
    expect(await editor.links()).toEqual(['5.1>4.images'])
  })
})

test('promotes, reorders and demotes widgets, from the menu and the panel', async ({
  editor,
  page,
}) => {
  await buildChain(editor)
  await enter(editor, await pack(editor, 1, 2, 3))
  await editor.expectOneStep(() =>
    chooseOn(editor, editor.widget(3, 'blur_radius'), 'Show on subgraph node'),
  )
  await editor.press('Escape')
  await editor.typeInto(5, 'blur_radius', '7')

  await chooseOn(editor, editor.title(5), 'Edit subgraph')
  const panel = page.getByRole('complementary', { name: 'Subgraph' })
  const shown = panel.getByRole('group', { name: 'Widgets on the node' })
  await editor.expectOneStep(() => panel.getByRole('button', { name: 'Show width' }).click())
  await editor.expectOneStep(() => shown.getByRole('button', { name: 'Move width up' }).click())
  expect(await widgetsOf(editor, 5)).toEqual(['width', 'blur_radius'])
  await expectAccessibleInBothThemes(page, 'aside[aria-label=Subgraph]')
  await panel.getByRole('textbox', { name: 'Name', exact: true }).fill('Soft start')
  await editor.press('Enter')
  expect(await editor.node(5, (node) => node.title)).toBe('Soft start')

  await editor.expectOneStep(() =>
    chooseOn(editor, editor.widget(5, 'blur_radius'), 'Hide this widget'),
  )
  await shown.getByRole('button', { name: 'Hide width' }).click()
  expect(await widgetsOf(editor, 5)).toEqual([])
  expect((await editor.prompt())['5:3'].inputs.blur_radius).toBe(7)
})

test('shows the previews that were chosen, in their order', async ({ editor, page }) => {
  await editor.build(
    [
      ['EmptyImage', [20, 100], { width: 11, height: 8 }],
      ['PreviewImage', [400, 100]],
      ['EmptyImage', [20, 400], { width: 22, height: 8 }],
      ['SaveImage', [400, 400]],
    ],
    [
      [1, 0, 2, 'images'],
      [3, 0, 4, 'images'],
    ],
  )
  await pack(editor, 2, 4)
  const widths = () => editor.node(5, ({ imgs = [] }) => imgs.map((image) => image.naturalWidth))
  await editor.run()
  await expect.poll(widths).toHaveLength(2)

  await chooseOn(editor, editor.title(5), 'Edit subgraph')
  await page.getByRole('button', { name: 'Move Save Image up' }).click()
  await expect.poll(widths).toEqual([22, 11])
  await page.getByRole('button', { name: 'Hide Save Image' }).click()
  await expect.poll(widths).toEqual([11])
  const name = '$$canvas-image-preview'
  expect(await editor.node(5, (node) => node.serialize().properties.previewExposures)).toEqual([
    { name, sourceNodeId: '2', sourcePreviewName: name },
  ])
  await editor.press('Control+z')
  await expect.poll(widths).toEqual([22, 11])
})

test('links copies until one is made unique, and never puts a subgraph in itself', async ({
  editor,
  page,
}) => {
  await buildChain(editor)
  await pack(editor, 2, 3)
  await editor.dragBy(editor.title(5), 0, 300, { keys: ['Alt'] })
  expect(await definitionCount(editor)).toBe(1)
  await editor.press('Control+c')

  await enter(editor, 6)
  await expect(page.getByText('Shared by 2 nodes')).toBeVisible()
  await editor.press('Control+v')
  expect(await definitionCount(editor)).toBe(2)
  expect(await computed(editor)).toHaveLength(10)
  await editor.press('Control+z', 'Escape')
  expect(await editor.selectedIds()).toEqual([6])

  await editor.expectOneStep(async () => {
    await editor.click(footer(editor, 6, 0.25))
    await editor.choose('Make unique')
  })
  await enter(editor, 6)
  await editor.typeInto(3, 'blur_radius', '9')
  await editor.press('Escape')
  const prompt = await editor.prompt()
  expect([prompt['5:3'].inputs.blur_radius, prompt['6:3'].inputs.blur_radius]).toEqual([3, 9])

  await editor.expectOneStep(() => editor.press('Delete'))
  expect(await definitionCount(editor)).toBe(1)
})

test('publishes a blueprint, and adds it and the server’s from the search', async ({
  editor,
  page,
  weft,
}) => {
  const file = join(weft.data, 'user/default/subgraphs/Soften.json')
  await buildChain(editor)
  await pack(editor, 2, 3)
  await chooseOn(editor, editor.title(5), 'Blueprint', 'Publish as blueprint…')
  await page.getByRole('dialog').getByRole('textbox').fill('a/b')
  await expect(page.getByRole('dialog').getByRole('alert')).toContainText('slashes')
  await answer(editor, 'Save', 'Soften')
  await expect(editor.toast('Saved “Soften”')).toBeVisible()
  const data = await fs.readFile(file, 'utf8')
  const { nodes, definitions } = JSON.parse(data)
  expect(definitions.subgraphs).toMatchObject([{ id: nodes[0].type, name: 'Soften' }])

  await chooseOn(editor, editor.title(5), 'Blueprint', 'Publish as blueprint…')
  await answer(editor, 'Save', 'Soften')
  await expect(page.getByRole('dialog')).toContainText('Replace “Soften”?')
  await answer(editor, 'Cancel')

  const listed = { source: 'templates', name: 'Haze', info: { node_pack: 'comfyui' } }
  await page.route('**/global_subgraphs', (route) => route.fulfill({ json: { a1: listed } }))
  await page.route('**/global_subgraphs/a1', (route) =>
    route.fulfill({ json: { ...listed, data } }),
  )
  for (const name of ['Soften', 'Haze']) {
    await editor.build([])
    await editor.expectOneStep(() => addFromSearch(editor, name))
    expect(await computed(editor)).toEqual(['ImageBlur(3,1,ImageInvert())', 'ImageInvert()'])
  }

  await editor.mainMenu('Nodes', 'Your blueprints and templates…')
  await page.getByRole('button', { name: 'Delete Soften' }).waitFor()
  await expectAccessibleInBothThemes(page, '[role=dialog]')
  await page.getByRole('button', { name: 'Delete Soften' }).click()
  await page.getByRole('button', { name: 'Delete', exact: true }).click()
  await expect(page.getByText('You have saved none yet')).toBeVisible()
  await expect(fs.access(file)).rejects.toThrow()
})

test('uses and saves node templates, and never overwrites a damaged list', async ({
  editor,
  weft,
}) => {
  const file = join(weft.data, 'user/default/comfy.templates.json')
  const save = async (name) => {
    await chooseOn(editor, editor.title(2), 'Save as node template…')
    await answer(editor, 'Save', name)
  }
  const absent = []
  editor.page.on('response', (response) => response.status() === 404 && absent.push(response.url()))
  await addFromSearch(editor, 'Invert Image Colors')
  await buildChain(editor)
  await select(editor, 2, 3)
  await fs.writeFile(file, '[{"name":')
  await save('Lost')
  await expect(editor.toast('comfy.templates.json')).toBeVisible()
  expect(await fs.readFile(file, 'utf8')).toBe('[{"name":')

  const invert = { type: 'ImageInvert', inputs: [{ name: 'image', type: 'IMAGE' }] }
  const older = {
    name: 'Twice over',
    data: JSON.stringify({ nodes: [invert, invert], links: [[0, 0, 1, 0, 9]] }),
  }
  await fs.writeFile(file, JSON.stringify([older]))
  await save('Misty')
  await expect(editor.toast('Saved “Misty”')).toBeVisible()
  expect(JSON.parse(await fs.readFile(file, 'utf8'))).toMatchObject([older, { name: 'Misty' }])

  await editor.build([])
  await editor.expectOneStep(() => addFromSearch(editor, 'Misty'))
  expect(await computed(editor)).toEqual(['ImageBlur(3,1,ImageInvert())', 'ImageInvert()'])
  await editor.build([])
  await addFromSearch(editor, 'Twice over')
  expect(await editor.links()).toEqual(['1.0>2.image'])
  expect(absent).toEqual([])
})
