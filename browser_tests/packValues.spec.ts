import { expect, test } from './fixtures'
import { openPanel } from './fixtures/gallery'
import { script } from './fixtures/packs'

const ofPack = { python_module: 'custom_nodes.sample' }
const extraDefs = {
  Loras: {
    input: { required: { lora_name: [['styles/ink.safetensors', 'oil.safetensors']] } },
    output: [],
  },
  Stack: { input: { required: {} }, output: [], output_node: true, ...ofPack },
}

/** A node that has a painted row for each saved object, and numbers its rows anew at each loading. */
const scripts = {
  'sample/main.js': script(({ app }) =>
    app.registerExtension({
      name: 'sample',
      beforeRegisterNodeDef({ prototype }, { name }) {
        if (name !== 'Stack') return
        prototype.onConfigure = function ({ widgets_values = [] }) {
          this.widgets = []
          for (const value of widgets_values.filter((each) => each?.lora)) {
            this.rowCount = (this.rowCount ?? 0) + 1
            this.addCustomWidget({ type: 'row', name: `lora_${this.rowCount}`, value, draw() {} })
          }
        }
      },
    }),
  ),
}
test.use({ extraDefs, scripts })

const rows = {
  lora_1: { on: true, lora: 'ink.safetensors', strength: 1 },
  lora_2: { on: false, lora: 'gone.safetensors', strength: 0.5 },
}
const openRows = (page) =>
  page.evaluate((inputs) => app.loadApiJson({ 1: { class_type: 'Stack', inputs } }, 'rows'), rows)

test("a prompt reopens with a pack's rows, whose missing model Problems finds and mends", async ({
  editor,
  page,
}) => {
  await openRows(page)
  expect((await editor.prompt())[1].inputs).toEqual(rows)
  await expect(editor.toast('needs attention')).toContainText('lacks one model')
  await page.getByRole('button', { name: 'Show problems' }).click()
  await page.getByRole('button', { name: /^Fix all/ }).click()
  await page.getByRole('button', { name: 'Apply one fix' }).click()
  expect((await editor.prompt())[1].inputs).toEqual({
    ...rows,
    lora_1: { ...rows.lora_1, lora: 'styles/ink.safetensors' },
  })
})

test('a value inside a row is swept', async ({ editor, page }) => {
  const sent = []
  await page.route('**/api/prompt', (route) => {
    const { prompt, prompt_id } = route.request().postDataJSON() ?? {}
    if (prompt) sent.push(prompt[1].inputs)
    return prompt ? route.fulfill({ json: { prompt_id, number: 0 } }) : route.fallback()
  })
  await openRows(page)
  await openPanel(page, 'Sweeps')
  await page.getByRole('button', { name: 'Add a widget' }).click()
  await page.getByRole('combobox', { name: 'Widget to sweep' }).fill('lora_1.strength')
  await editor.press('Enter')
  await page.getByRole('textbox', { name: /^Values of/ }).fill('0.25, 0.75')
  await page.getByRole('button', { name: 'Run 2 jobs' }).click()
  await expect
    .poll(() => sent)
    .toEqual([0.25, 0.75].map((strength) => ({ ...rows, lora_1: { ...rows.lora_1, strength } })))
  expect((await editor.prompt())[1].inputs).toEqual(rows)
})

test('a value inside a row is a field of an app', async ({ editor, page }) => {
  await openRows(page)
  await page.evaluate(() => {
    const linearData = { inputs: [['1', 'lora_2.strength']], outputs: ['1'] }
    return app.loadGraphData({ ...app.graph.serialize(), extra: { linearData, linearMode: true } })
  })
  await page.getByLabel('Strength', { exact: true }).first().click()
  await editor.press('Control+a', '2', 'Enter')
  expect((await editor.prompt())[1].inputs.lora_2).toEqual({ ...rows.lora_2, strength: 2 })
})
