import fs from 'node:fs/promises'
import { png } from '../src/workflow/files/testing/images'
import { expect, inBothNodeModes, test } from './fixtures'
import { toggleSetting } from './fixtures/settings'
import { widgetDefs } from './fixtures/widgetDefs'

test.use({ extraDefs: widgetDefs })

const height = (editor, id) => editor.node(id, (node) => node.size[1])
const footer = async (editor, id) =>
  editor.at(
    ...(await editor.node(id, ({ pos, size }) => [pos[0] + size[0] / 2, pos[1] + size[1] - 9])),
  )

/** The text of a node as the user reads it: what the canvas paints, and what elements show. */
async function textOn(editor) {
  await editor.frame()
  return editor.page.evaluate(() => {
    const { ctx } = app.canvas
    const painted = []
    ctx.fillText = (text) => painted.push(text)
    app.canvas.draw(true, true)
    delete ctx.fillText
    app.canvas.draw(true, true)
    const elements = [...document.querySelectorAll('[data-node-id] :is(input, span, button)')]
    return [...painted, ...elements.map((element) => element.value || element.textContent.trim())]
  })
}

inBothNodeModes(() => {
  test('numbers and sliders are dragged, stepped and typed, within their limits', async ({
    editor,
    page,
  }) => {
    await editor.build([['Basics', [100, 100]]])
    await editor.expectOneStep(() => editor.dragBy(editor.widget(1, 'width'), 40, 0))
    expect(await editor.value(1, 'width')).toBe(592)
    await editor.dragBy(editor.widget(1, 'width'), 40, 0, { midway: () => editor.press('Escape') })
    await editor.click(editor.widget(1, 'width', 'left'))
    expect(await editor.value(1, 'width')).toBe(584)
    await editor.click(editor.widget(1, 'cfg', 'right'))
    expect(await editor.value(1, 'cfg')).toBe(7.1)

    await editor.expectOneStep(() => editor.typeInto(1, 'width', '(1920 + 3) * 9/16'))
    expect(await editor.value(1, 'width')).toBe(1080)
    await editor.typeInto(1, 'cfg', '10/3')
    expect(await editor.value(1, 'cfg')).toBe(3.33)
    await editor.typeInto(1, 'width', '9999')
    await editor.typeInto(1, 'width', 'wide')
    await expect(page.getByRole('alert')).toContainText('Type a number')
    await editor.press('Escape')
    expect(await editor.value(1, 'width')).toBe(2048)
    await expect(page.locator('#graph-canvas')).toBeFocused()

    await editor.expectOneStep(() =>
      editor.drag(editor.widget(1, 'strength', 'left'), editor.widget(1, 'strength')),
    )
    expect(await editor.value(1, 'strength')).toBe(0.5)
    await editor.typeInto(1, 'strength', '3/4')
    expect(await textOn(editor)).toEqual(expect.arrayContaining(['2048', '3.33', '0.75']))
  })

  test('toggles, text and prompts are edited, until a link feeds them', async ({
    editor,
    page,
  }) => {
    await page.route('**/api/embeddings', (route) =>
      route.fulfill({ json: ['bad_hands', 'styles/hazy', 'hard_light'] }),
    )
    await editor.build([
      ['Basics', [500, 100]],
      ['PrimitiveInt', [100, 100], { value: 640 }],
    ])
    await editor.expectOneStep(() => editor.click(editor.widget(1, 'tiled')))
    await editor.expectOneStep(() => editor.typeInto(1, 'prefix', 'dog'))

    const prompt = page.getByRole('textbox', { name: 'prompt' })
    await editor.expectOneStep(async () => {
      await prompt.click()
      await page.keyboard.type('red fox')
      await editor.press(
        'Control+ArrowUp',
        'Control+ArrowUp',
        'Control+ArrowUp',
        'Control+ArrowDown',
      )
      await expect(prompt).toHaveValue('red (fox:1.1)')
      await editor.press('End', 'Enter')
      await page.keyboard.type('embedding:ha')
      await expect(page.getByRole('option')).toHaveText(['hard_light', 'bad_hands', 'styles/hazy'])
      await editor.press('ArrowDown', 'Enter')
      await expect(page.getByRole('listbox')).toBeHidden()
      await editor.click(editor.at(300, 600))
    })

    await editor.drag(editor.output(2), editor.widget(1, 'width'))
    await editor.click(editor.widget(1, 'width', 'right'))
    expect(await editor.value(1, 'width')).toBe(512)
    expect(await textOn(editor)).not.toContain('512')
    expect((await editor.prompt())[1].inputs).toMatchObject({
      width: ['2', 0],
      tiled: true,
      prefix: 'dog',
      prompt: 'red (fox:1.1)\nembedding:bad_hands',
    })
  })

  test('lists step, filter, gather models by folder, and keep labels out of values', async ({
    editor,
    page,
  }) => {
    await editor.build([
      ['Basics', [100, 100]],
      ['Lists', [600, 100]],
    ])
    await editor.expectOneStep(() => editor.click(editor.widget(1, 'sampler', 'right')))
    expect(await editor.value(1, 'sampler')).toBe('heun')

    await editor.click(editor.widget(2, 'model'))
    await expect(page.locator('.litemenu-entry, .litemenu-folder')).toHaveText([
      'base',
      'old.ckpt',
      'sdxl',
      'turbo',
      'refiner',
      '<i>',
      'x',
    ])
    await editor.expectOneStep(() => editor.choose('turbo'))

    await editor.click(editor.widget(2, 'lora'))
    const displayed = page.locator('.litemenu-entry.is-near')
    const atFirst = await displayed.count()
    expect(atFirst).toBeLessThan(500)
    await displayed.last().scrollIntoViewIfNeeded()
    await expect.poll(() => displayed.count()).toBeGreaterThan(atFirst)
    await page.keyboard.insertText('set21 4321')
    await editor.press('Enter')
    await editor.click(editor.widget(2, 'size'))
    await editor.choose('Medium')
    expect((await editor.prompt())[2].inputs).toEqual({
      model: 'sdxl/turbo.safetensors',
      lora: 'set21/style_4321.safetensors',
      size: 'm',
    })
    expect(await textOn(editor)).toEqual(expect.arrayContaining(['sdxl/turbo', 'Medium']))

    await page.route('**/api/prompt', (route) =>
      route.fulfill({ json: { prompt_id: 'job', number: 1, node_errors: {} } }),
    )
    await editor.run()
    await expect.poll(() => editor.value(2, 'size')).toBe('l')
    await toggleSetting(editor.page, 'Weft.Widget.HideModelExtension')
    expect(await textOn(editor)).toEqual(
      expect.arrayContaining(['sdxl/turbo.safetensors', 'Large']),
    )
  })

  test('a seed keeps all its digits, moves on after a run, and can be kept', async ({
    editor,
    page,
  }) => {
    const largest = '18446744073709551615'
    await editor.build([['Seeded', [100, 100]]])
    const bodies = []
    await page.route('**/api/prompt', (route) => {
      if (route.request().method() !== 'POST') return route.fallback()
      bodies.push(route.request().postData())
      return route.fulfill({
        json: { prompt_id: `job${bodies.length}`, number: 1, node_errors: {} },
      })
    })
    await editor.typeInto(1, 'seed', '2^64 - 1')
    expect(await textOn(editor)).toContain(largest)

    await editor.run()
    await expect.poll(() => editor.value(1, 'seed')).toBeLessThan(2 ** 53)
    await expect.poll(() => bodies.join()).toContain(`"seed":${largest}`)
    expect(await textOn(editor)).toContain('Keep')
    const { x, y } = await editor.widget(1, 'control_after_generate', 'left')
    await editor.expectOneStep(() => editor.click({ x: x + 25, y }))
    expect(await editor.value(1, 'control_after_generate')).toBe('fixed')
    await editor.run()
    await expect.poll(() => bodies[1]).toContain(`"seed":${largest}`)
  })

  test('a picture is uploaded, and its list shows thumbnails of what is in view', async ({
    editor,
    page,
  }, info) => {
    await editor.build([['LoadImage', [100, 100]]])
    const file = info.outputPath(`upload-${info.testId}.png`)
    await fs.mkdir(info.outputDir, { recursive: true })
    await fs.writeFile(file, png({}))
    const chooser = page.waitForEvent('filechooser')
    await editor.click(editor.widget(1, 'upload'))
    await (await chooser).setFiles(file)
    await expect.poll(() => editor.value(1, 'image')).toContain('upload-')

    await editor.node(1, ({ widgets: [{ options }] }) => {
      options.values = ['example.png', ...Array.from({ length: 500 }, (_, index) => `${index}.png`)]
    })
    const asked = []
    page.on('request', (request) => request.url().includes('preview=') && asked.push(request.url()))
    await editor.click(editor.widget(1, 'image'))
    const thumbnail = page.getByRole('menuitemradio', { name: 'example.png' }).locator('img')
    await expect.poll(() => thumbnail.evaluate((image) => image.naturalWidth)).toBeGreaterThan(0)
    expect(asked.length).toBeLessThan(30)
  })

  test('advanced inputs fold away, unless they are linked or at fault', async ({
    editor,
    page,
  }) => {
    await editor.build([
      ['Expert', [500, 100]],
      ['PrimitiveInt', [100, 100]],
    ])
    const [folded, before] = [await height(editor, 1), await editor.saved()]
    expect(await textOn(editor)).toContain('Show 2 advanced')
    expect(await textOn(editor)).not.toContain('eta')
    expect((await editor.prompt())[1].inputs).toEqual({ steps: 20, eta: 1, churn: 2 })

    await editor.expectOneStep(async () => editor.click(footer(editor, 1)))
    expect(await height(editor, 1)).toBeGreaterThan(folded)
    expect((await editor.saved()).nodes[0]).toEqual({ ...before.nodes[0], showAdvanced: true })
    await editor.drag(editor.output(2), editor.widget(1, 'eta'))
    await editor.click(footer(editor, 1))
    expect(await textOn(editor)).toEqual(expect.arrayContaining(['eta', 'Show 1 advanced']))
    expect(await textOn(editor)).not.toContain('churn')

    const error = {
      type: 'value_bigger_than_max',
      message: 'Too much churn',
      details: '',
      extra_info: { input_name: 'churn' },
    }
    await page.route('**/api/prompt', (route) =>
      route.fulfill({
        status: 400,
        json: {
          error: { type: 'prompt_outputs_failed_validation', message: 'Invalid', details: '' },
          node_errors: { 1: { class_type: 'Expert', errors: [error], dependent_outputs: [] } },
        },
      }),
    )
    await editor.run()
    await expect.poll(() => textOn(editor)).toContain('churn')
    await editor.click(
      editor.at(...(await editor.node(1, ({ pos, size }) => [pos[0] + size[0] - 15, pos[1] - 15]))),
    )
    await expect(page.getByRole('region', { name: 'Errors' })).toContainText('Too much churn')
  })
})

test.describe('with settings from the server', () => {
  test.use({
    settings: {
      'Comfy.Node.AlwaysShowAdvancedWidgets': true,
      'Comfy.DisableSliders': true,
      'Comfy.FloatRoundingPrecision': 4,
    },
  })

  test('nothing is folded, sliders step, and decimals are rounded as asked', async ({ editor }) => {
    await editor.build([
      ['Basics', [100, 100]],
      ['Expert', [600, 100]],
    ])
    await editor.typeInto(2, 'eta', '3')
    await editor.typeInto(1, 'cfg', '10/3')
    await editor.click(editor.widget(1, 'strength', 'right'))
    expect(await editor.prompt()).toMatchObject({
      1: { inputs: { cfg: 3.3333, strength: 0.25 } },
      2: { inputs: { eta: 3 } },
    })
  })
})
