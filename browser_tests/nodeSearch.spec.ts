import { expect, inBothNodeModes, test } from './fixtures'
import { expectAccessibleInBothThemes } from './fixtures/accessibility'

const packNode = (name, more = {}) => ({
  [name]: { name, python_module: 'custom_nodes.looms', output: ['YARN'], ...more },
})
test.use({
  extraDefs: {
    ...packNode('SpinYarn', {
      display_name: 'Spin <b>Yarn</b>',
      input: { required: { twist: ['INT', { default: 7 }] } },
    }),
    ...packNode('OldYarn', { deprecated: true }),
    ...packNode('NewYarn', { experimental: true }),
    ...packNode('DebugYarn', { dev_only: true }),
  },
})

const titles = (page) => page.getByRole('listbox').locator('[data-title]')

inBothNodeModes(() => {
  test('a double click adds a node, and a released link adds a linked one', async ({
    editor,
    page,
  }) => {
    await editor.build([['EmptyImage', [60, 80]]])
    await editor.expectOneStep(async () => {
      await editor.doubleClick(editor.at(100, 500))
      await page.keyboard.type('invret mask')
      await expect(titles(page).first()).toHaveText('Invert Mask')
      await editor.press('Enter')
    })
    expect(await editor.node(2, ({ type, pos }) => [type, pos[0]])).toEqual(['InvertMask', 100])

    const release = await editor.at(600, 200)
    await editor.expectOneStep(async () => {
      await editor.drag(editor.output(1), release)
      await expect(page.getByLabel('Input type')).toHaveValue('IMAGE')
      await expect(titles(page).filter({ hasText: 'Invert Mask' })).toHaveCount(0)
      await titles(page).getByText('Preview Image').click()
    })
    expect(await editor.links()).toEqual(['1.0>3.images'])
    expect(await editor.input(3, 'images')).toEqual(release)

    const before = await editor.saved()
    await editor.drag(editor.input(2, 'mask'), editor.at(30, 700))
    await expect(page.getByLabel('Output type')).toHaveValue('MASK')
    await editor.press('Escape')
    await expect(page.getByRole('dialog')).toHaveCount(0)
    expect(await editor.saved()).toEqual(before)
  })
})

test('keys typed while the search loads reach it, and no shortcut', async ({ editor, page }) => {
  await editor.build([['EmptyImage', [60, 80]]])
  let release
  const held = new Promise((resolve) => (release = resolve))
  await page.route('**/assets/*.js', (route) => held.then(() => route.continue()))
  await editor.doubleClick(editor.at(500, 400))
  await page.keyboard.type('preview imx')
  await editor.press('Backspace', 'Enter')
  release()
  await expect.poll(() => editor.types()).toEqual(['EmptyImage', 'PreviewImage'])
  await expect(page.locator('#graph-canvas')).toBeFocused()
})

test('filters, lifecycle flags, the preview, and recent nodes first', async ({ editor, page }) => {
  await editor.press('Shift+A')
  await page.getByLabel('Pack').focus()
  await page.getByLabel('Pack').selectOption('looms')
  await expect(titles(page)).toHaveText(['Spin <b>Yarn</b>', 'NewYarn'])
  await expect(page.getByRole('option', { name: /NewYarn/ })).toContainText('Experimental')
  await expect(page.locator('[data-node-preview]')).toContainText(/twist\s*7/)
  await expectAccessibleInBothThemes(page, '[role=dialog]')
  await page.getByLabel('Input type').selectOption('INT')
  await expect(titles(page)).toHaveCount(1)
  await titles(page).click()

  await editor.press('/')
  await expect(titles(page).first()).toHaveText('Spin <b>Yarn</b>')
  await page.mouse.click(20, 600)
  await expect(page.getByRole('dialog')).toHaveCount(0)
})

test.describe(() => {
  test.use({
    settings: {
      'Comfy.Node.ShowDeprecated': true,
      'Comfy.Node.ShowExperimental': false,
      'Comfy.DevMode': true,
      'Comfy.LinkRelease.Action': 'context menu',
    },
  })

  test('settings choose what is listed, and a menu in place of the search', async ({
    editor,
    page,
  }) => {
    await editor.build([['EmptyImage', [60, 80]]])
    await editor.drag(editor.output(1), editor.at(600, 200))
    await editor.choose('Save Image')
    expect(await editor.links()).toEqual(['1.0>2.images'])

    await editor.press('Shift+A')
    await page.keyboard.type('yarn')
    await expect(titles(page)).toHaveText(['DebugYarn', 'Spin <b>Yarn</b>', 'OldYarn'])
  })
})

test('a swap keeps what fits and names the rest', async ({ editor, page }) => {
  await editor.build(
    [
      ['EmptyImage', [40, 80]],
      ['ImageScale', [400, 80], { upscale_method: 'bicubic', width: 96 }],
      ['SaveImage', [760, 80]],
    ],
    [
      [1, 0, 2, 'image'],
      [2, 0, 3, 'images'],
    ],
  )
  await editor.expectOneStep(async () => {
    await editor.rightClick(editor.title(2))
    await editor.choose('Swap for another type…')
    await page.keyboard.type('ImageScaleBy')
    await editor.press('Enter')
    await expect(editor.toast('width: 96')).toBeVisible()
  })
  expect((await editor.prompt())[2]).toMatchObject({
    class_type: 'ImageScaleBy',
    inputs: { upscale_method: 'bicubic' },
  })
  expect(await editor.links()).toEqual(['1.0>2.image', '2.0>3.images'])
})

test.describe(() => {
  test.use({ hasTouch: true })

  test('a double tap opens the search, and chooses nothing by itself', async ({ editor, page }) => {
    await editor.build([['EmptyImage', [60, 80]]])
    // Once loaded, the list is under the finger before the browser has made a click of the tap.
    await editor.press('/')
    await expect(titles(page).first()).toBeVisible()
    await editor.press('Escape')
    const session = await page.context().newCDPSession(page)
    const [finger, start] = [await editor.at(300, 600), Date.now() / 1000]
    for (const [index, type] of ['touchStart', 'touchEnd', 'touchStart', 'touchEnd'].entries()) {
      const touchPoints = type === 'touchStart' ? [finger] : []
      await session.send('Input.dispatchTouchEvent', {
        type,
        touchPoints,
        timestamp: start + index * 0.06,
      })
    }
    await expect(page.getByRole('combobox', { name: 'Add a node' })).toBeFocused()
    await titles(page).getByText('Save Image', { exact: true }).tap()
    await expect.poll(() => editor.types()).toEqual(['EmptyImage', 'SaveImage'])
  })
})
