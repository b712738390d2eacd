import { expect, inBothNodeModes, test } from './fixtures'
import { script } from './fixtures/packs'

const extraDefs = {
  Models: {
    input: { required: { model: [['a.ckpt', 'xl/b.ckpt', 'xl/<i>c.ckpt']] } },
    output: [],
  },
}

inBothNodeModes(() => {
  test.use({
    extraDefs,
    scripts: {
      // Wrappers as packs write them: one runs `addItem` on a proxy, and one drops the prototype.
      'sample/nest.js': script(() => {
        const { addItem } = LiteGraph.ContextMenu.prototype
        LiteGraph.ContextMenu.prototype.addItem = function (...args) {
          return addItem.apply(new Proxy(this, {}), args)
        }
        const Original = LiteGraph.ContextMenu
        LiteGraph.ContextMenu = function (values, options) {
          const { callback } = options
          if (!callback || values.some((value) => typeof value !== 'string'))
            return Original.call(this, values, options)
          const items = values.map((value) => ({
            content: `Use ${value}`,
            callback: () => callback(value),
          }))
          Original.call(this, [{ content: '<b>Folder</b>', submenu: { options: items } }], {
            ...options,
            callback: null,
          })
        }
      }),
    },
  })

  test('a pack can nest a combo list, and tell that the user chose from it', async ({
    editor,
    page,
  }) => {
    await editor.build([['Models', [100, 100]]])
    await editor.node(1, ({ widgets: [widget] }) => {
      let { value } = widget
      Object.defineProperty(widget, 'value', {
        get: () => value,
        set(given) {
          value = given
          window.stack = Error().stack
        },
      })
    })
    await editor.click(editor.widget(1, 'model'))
    await editor.choose('Folder', 'Use xl/b.ckpt')
    expect(await editor.value(1, 'model')).toBe('xl/b.ckpt')
    await expect(page.getByRole('menu')).toHaveCount(0)
    expect(await page.evaluate(() => stack)).toContain('inner_value_change')
  })
})

test.describe('a pack that replaces addItem', () => {
  test.use({
    extraDefs,
    scripts: {
      'sample/entries.js': script(() => {
        LiteGraph.ContextMenu.prototype.addItem = function (name, value, options) {
          const entry = Object.assign(document.createElement('div'), { innerHTML: name, value })
          entry.className = `litemenu-entry sample ${value ? '' : 'separator'}`
          entry.onclick = (event) => {
            this.current_submenu?.close(event)
            options.callback?.(value)
            value.callback?.(value, options, event, this)
            if (value.submenu)
              new this.constructor(value.submenu.options, { event, parentMenu: this })
            if (!this.lock) this.close()
          }
          return this.root.appendChild(entry)
        }
      }),
    },
  })

  test('builds every menu, and text stays text', async ({ editor, page }) => {
    await editor.build([['Models', [100, 100]]])
    await editor.click(editor.widget(1, 'model'))
    await expect(page.locator('.sample')).toHaveText(['a.ckpt', 'b.ckpt', '<i>c.ckpt'])
    await editor.choose('<i>c.ckpt')
    expect(await editor.value(1, 'model')).toBe('xl/<i>c.ckpt')

    await editor.mainMenu('Edit', 'Undo')
    expect(await editor.value(1, 'model')).toBe('a.ckpt')
    await expect(page.getByRole('menu')).toHaveCount(0)
  })
})

test.describe('stack traces', () => {
  test.use({
    scripts: {
      'sample/stacks.js': script(({ app }) => {
        window.stacks = []
        app.registerExtension({
          name: 'sample',
          beforeRegisterNodeDef({ prototype }) {
            prototype.onConnectionsChange = prototype.onConfigure = () =>
              void stacks.push(Error().stack)
          },
        })
      }),
    },
  })

  test('name the load, the link and the paste that are under way', async ({ editor, page }) => {
    const takeStacks = () => page.evaluate(() => stacks.splice(0))
    await editor.build([
      ['EmptyImage', [100, 100]],
      ['PreviewImage', [600, 100]],
    ])
    expect((await takeStacks()).at(-1)).toContain('loadGraphData')

    await editor.drag(editor.output(1), editor.input(2, 'images'))
    expect((await takeStacks()).at(-1)).toContain('LGraphNode.connect')

    await editor.press('Control+a', 'Control+c', 'Control+v')
    await expect.poll(() => page.evaluate(() => stacks.at(-1))).toContain('pasteFromClipboard')
  })
})
