import { expect, test } from './fixtures'
import { expectAccessible } from './fixtures/accessibility'
import { chooseOn, pack } from './fixtures/chain'
import { downloaded, openPanel } from './fixtures/gallery'
import { answer } from './fixtures/workspace'

test('a sweep fills a labelled grid, leaves the graph alone, and can be opened again', async ({
  editor,
  page,
  weft,
}) => {
  await editor.build(
    [
      ['EmptyImage', [20, 200], { width: 16, height: 16 }],
      ['PreviewImage', [420, 200]],
      ['PrimitiveInt', [20, 500], { value: 7, control_after_generate: 'randomize' }],
    ],
    [[1, 0, 2, 'images']],
  )
  const host = await pack(editor, 1)
  const before = [await editor.prompt(), await editor.value(3, 'value')]
  const addWidget = async (query: string) => {
    await page.getByRole('button', { name: 'Add a widget' }).click()
    await page.getByRole('combobox', { name: 'Widget to sweep' }).fill(query)
    await editor.press('Enter')
  }

  await openPanel(page, 'Sweeps')
  await addWidget(`color ${host}`)
  const colours = page.getByRole('textbox', { name: 'Values of color' })
  await colours.fill('255, -1')
  await expect(colours).toHaveAccessibleDescription('“color” is -1, and must be at least 0.')
  await expect(page.getByRole('button', { name: 'Run the sweep' })).toBeDisabled()
  await colours.fill('255, 65280, 16711680')
  await addWidget('height')
  await page.getByRole('textbox', { name: 'Values of height' }).fill('8..16:8')
  await expectAccessible(page, 'aside')
  await page.getByRole('button', { name: 'Run 6 jobs' }).click()

  const dialog = page.getByRole('dialog')
  await expect(dialog).toContainText('6 of 6 done')
  await expect(dialog.getByRole('columnheader')).toHaveText([
    'color: 255',
    'color: 65280',
    'color: 16711680',
  ])
  await expect(dialog.getByRole('rowheader')).toHaveText(['height: 8', 'height: 16'])
  await expectAccessible(page, '[role=dialog]')
  expect([await editor.prompt(), await editor.value(3, 'value')]).toEqual(before)
  const history = Object.values(await (await fetch(`${weft.url}api/history`)).json())
  expect(history.map(({ prompt }) => prompt[2][3].inputs.value)).toEqual(Array(6).fill(7))

  await editor.goto(weft.url)
  await openPanel(page, 'Sweeps')
  await page.getByRole('button', { name: /^color × height/ }).click()
  await expect(dialog).toContainText('6 of 6 done')
  const { at, width, height } = await downloaded(page, () =>
    dialog.getByRole('button', { name: 'Export picture' }).click(),
  )
  const bottomRow = [500, 300, 100].map((fromRight) => at(width - fromRight, height - 30))
  expect(bottomRow).toEqual([
    [0, 0, 255],
    [0, 255, 0],
    [255, 0, 0],
  ])
})

test.describe('with a paid node', () => {
  const input = { required: { size: [['small', 'large']] } }
  test.use({
    extraDefs: { Paid: { name: 'Paid', input, output: [], output_node: true, api_node: true } },
  })

  test("a sweep from a widget's menu asks first, and shows why the server refuses", async ({
    editor,
    page,
  }) => {
    await editor.build([['Paid', [100, 200]]])
    let sent = 0
    page.on(
      'request',
      (request) =>
        (sent += Number(request.method() === 'POST' && request.url().endsWith('/prompt'))),
    )
    await chooseOn(editor, editor.widget(1, 'size'), 'Sweep this value…')
    await page.getByRole('checkbox', { name: 'large' }).check()
    const run = page.getByRole('button', { name: 'Run 2 jobs' })
    await run.click()
    await answer(editor, 'Cancel')
    await run.click()
    expect(sent).toBe(0)
    await page.getByRole('dialog').getByRole('button').last().click()
    await expect(page.getByRole('cell')).toHaveText([/Not accepted.*Paid/, /Not accepted.*Paid/])
  })
})
