import { expect, test } from './fixtures'
import { expectAccessibleInBothThemes } from './fixtures/accessibility'
import { script } from './fixtures/packs'
import { enter, settingRow, storedSettings } from './fixtures/settings'

const DIALOG = '[role=dialog]'

test.describe('with values of the wrong type stored', () => {
  test.use({
    settings: {
      'Comfy.SnapToGrid.GridSize': 'wide',
      'Comfy.LinkRenderMode': 17,
      'Comfy.Graph.ZoomSpeed': 900,
      'Comfy.Keybinding.NewBindings': { not: 'a list' },
      'Comfy.CustomColorPalettes': [null],
      'Comfy.Locale': 3,
      'Someone.Else': { keep: true },
    },
  })

  test('the dialog finds, changes and resets settings', async ({ editor, page, weft }) => {
    const options = () => page.evaluate(() => app.canvas.options)
    expect(await options()).toMatchObject({ gridSize: 10, linkStyle: 2, zoomSpeed: 2.5 })

    await editor.press('Control+,')
    await expect(page.getByRole('searchbox')).toBeFocused()
    await expectAccessibleInBothThemes(page, DIALOG)
    await page.getByRole('dialog').getByRole('button', { name: 'Canvas' }).click()
    await expectAccessibleInBothThemes(page, DIALOG)
    await page.getByRole('searchbox').fill('grid size')
    await expect(page.locator('[data-setting]')).toHaveCount(1)

    await enter(page.getByRole('spinbutton', { name: 'Grid size' }), '0')
    await expect(page.getByRole('alert')).toHaveText('Enter a number from 1 to 500.')
    await enter(page.getByRole('spinbutton', { name: 'Grid size' }), '40')
    expect(await options()).toMatchObject({ gridSize: 40 })
    await expect
      .poll(() => storedSettings(weft))
      .toMatchObject({ 'Comfy.SnapToGrid.GridSize': 40, 'Someone.Else': { keep: true } })

    await page.getByRole('button', { name: 'Reset “Grid size”' }).click()
    await expect(page.getByRole('spinbutton', { name: 'Grid size' })).toHaveValue('10')
    await page.getByRole('searchbox').fill('no such thing')
    await expect(page.getByRole('dialog')).toContainText('Nothing matches')
  })
})

test.describe('with a pack', () => {
  test.use({
    scripts: {
      'sample/main.js': script(({ app }) => {
        const of = (name, type, defaultValue, more = {}) => ({
          id: `Sample.${name}`,
          name,
          type,
          defaultValue,
          ...more,
        })
        const counter = (_name, set, value) =>
          Object.assign(document.createElement('button'), {
            textContent: `Count from ${value}`,
            onclick: () => set(value + 1),
          })
        app.registerExtension({
          name: 'Sample',
          settings: [
            of('flag', 'boolean', false, { tooltip: '<b>Plain</b> text' }),
            of('count', 'number', 1),
            of('level', 'slider', 2, { attrs: { min: 0, max: 10, step: 2 } }),
            of('turn', 'knob', 3),
            of('size', 'combo', 1, {
              options: () => [
                { text: 'One', value: 1 },
                { text: 'Two', value: 2 },
              ],
            }),
            of('side', 'radio', 'left', { options: ['left', 'right'] }),
            of('words', 'text', '', { sortOrder: 5 }),
            of('icon', 'image', ''),
            of('tint', 'color', 'ff0000'),
            of('home', 'url', ''),
            of('backdrop', 'backgroundImage', ''),
            of('secret', 'hidden', 0),
            of('own', counter, 0),
            of('filed', 'boolean', true, { category: ['Elsewhere', 'Section', 'filed'] }),
          ],
        })
      }),
    },
  })

  test('the dialog shows every type of setting', async ({ editor, page, weft }) => {
    const row = (name) => settingRow(page, `Sample.${name}`)
    await editor.press('Control+,')
    await page.getByRole('button', { name: 'Sample' }).click()
    await expect(page.locator('[data-setting]')).toHaveCount(12)
    await expect(page.locator('[data-setting]').first()).toContainText('words')
    await expect(row('flag')).toContainText('<b>Plain</b> text')
    await expectAccessibleInBothThemes(page, DIALOG)

    await row('flag').getByRole('switch').click()
    await enter(row('count').getByRole('spinbutton'), '2.5')
    await row('level').getByRole('slider').press('ArrowRight')
    await row('turn').getByRole('slider').press('ArrowLeft')
    await row('size').getByRole('combobox').selectOption('Two')
    await row('side').getByRole('radio', { name: 'right' }).click()
    await enter(row('words').getByRole('textbox'), 'hello')
    await row('tint').locator('[type=color]').fill('#00ff00')
    await enter(row('home').getByRole('textbox'), 'nowhere')
    await expect(row('home').getByRole('alert')).toBeVisible()
    await enter(row('home').getByRole('textbox'), weft.url)
    for (const name of ['icon', 'backdrop']) {
      const chooser = page.waitForEvent('filechooser')
      await row(name).getByRole('button', { name: 'Choose a picture' }).click()
      await (await chooser).setFiles('public/favicon.svg')
    }
    await row('own').getByText('Count from 0').click()
    await expect
      .poll(() => storedSettings(weft))
      .toMatchObject({
        'Sample.flag': true,
        'Sample.count': 2.5,
        'Sample.level': 4,
        'Sample.turn': 2,
        'Sample.size': 2,
        'Sample.side': 'right',
        'Sample.words': 'hello',
        'Sample.tint': '00ff00',
        'Sample.home': weft.url,
        'Sample.icon': expect.stringMatching(/^data:image\/svg/),
        'Sample.backdrop': expect.stringContaining('subfolder=backgrounds'),
        'Sample.own': 1,
      })

    await page.getByRole('button', { name: 'Elsewhere' }).click()
    await expect(page.getByRole('heading', { name: 'Section' })).toBeVisible()
    await expect(row('filed').getByRole('switch')).toBeChecked()
  })
})

test.describe('with shortcuts from the official editor', () => {
  const unknown = { commandId: 'Other.Command', combo: { key: 'k', ctrl: true } }
  const own = { commandId: 'Comfy.Canvas.SelectAll', combo: { key: 'j', alt: true } }
  test.use({ settings: { 'Comfy.Keybinding.NewBindings': [unknown, own] } })

  test('a shortcut is reassigned after a warning, and reset', async ({ editor, page, weft }) => {
    await editor.build([['EmptyImage', [100, 100]]])
    await editor.press('Alt+j')
    expect(await editor.selectedIds()).toEqual([1])

    await editor.mainMenu('Help', 'Change shortcuts…')
    await page.getByRole('searchbox').fill('theme')
    await page.getByRole('button', { name: /^Add a shortcut for “Switch to/ }).click()
    await editor.press('Control+b')
    await expect(page.getByRole('alert')).toContainText('Ctrl+B already runs “Bypass')
    await expectAccessibleInBothThemes(page, DIALOG)
    await page.getByRole('button', { name: 'Reassign' }).click()
    const combo = { key: 'b', ctrl: true, alt: false, shift: false }
    await expect
      .poll(() => storedSettings(weft))
      .toMatchObject({
        'Comfy.Keybinding.NewBindings': [unknown, own, { commandId: 'Comfy.ToggleTheme', combo }],
        'Comfy.Keybinding.UnsetBindings': [
          { commandId: 'Comfy.Canvas.ToggleSelectedNodes.Bypass', combo },
        ],
      })

    await editor.goto(weft.url)
    await editor.press('Alt+j', 'Control+b')
    await expect(page.locator('html')).not.toHaveClass('dark-theme')
    expect(await editor.node(1, (node) => node.mode)).toBe(0)

    await editor.mainMenu('Help', 'Change shortcuts…')
    await page.getByRole('button', { name: 'Reset all' }).click()
    await page
      .getByRole('dialog', { name: /default/ })
      .getByRole('button', { name: 'Reset all' })
      .click()
    await expect
      .poll(() => storedSettings(weft))
      .toMatchObject({
        'Comfy.Keybinding.NewBindings': [unknown],
        'Comfy.Keybinding.UnsetBindings': [],
      })
  })

  test('the palette runs commands, and the sheet lists their keys', async ({ editor, page }) => {
    await editor.build([['EmptyImage', [100, 100]]])
    await editor.press('Control+k')
    await page.getByRole('combobox', { name: 'Commands' }).fill('select all')
    await expect(page.getByRole('option').first()).toContainText('Alt+J')
    await expectAccessibleInBothThemes(page, DIALOG)
    await editor.press('Enter')
    expect(await editor.selectedIds()).toEqual([1])
    await editor.press('Control+k')
    await expect(page.getByRole('option').first()).toContainText('Select all')

    await editor.press('Escape', 'Control+Shift+k')
    const sheet = page.getByRole('dialog', { name: 'Keyboard shortcuts' })
    await expect(sheet.locator('dl > div', { hasText: 'Select all' }).locator('dd')).toHaveText([
      'Alt+J',
      'Ctrl+A',
    ])
    await expectAccessibleInBothThemes(page, DIALOG)
  })
})
