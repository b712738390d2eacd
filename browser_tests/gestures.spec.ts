import { expect, inBothNodeModes, test } from './fixtures'

const chain = (editor) =>
  editor.build(
    [
      ['EmptyImage', [60, 100]],
      ['ImageInvert', [480, 100]],
      ['PreviewImage', [820, 100]],
      ['ImageToMask', [480, 400]],
    ],
    [
      [1, 0, 2, 'image'],
      [2, 0, 3, 'images'],
    ],
  )
const view = (editor) =>
  editor.page.evaluate(() => ({ scale: app.canvas.ds.scale, offset: app.canvas.ds.offset }))
const positionOf = (editor, id) => editor.node(id, ({ pos }) => pos)
const middle = (a, b) => ({ x: (a.x + b.x) / 2, y: (a.y + b.y) / 2 })

inBothNodeModes(() => {
  test('select by click, modifier, box and Ctrl+A', async ({ editor }) => {
    await chain(editor)
    await editor.click(editor.title(1))
    await editor.click(editor.title(3), { keys: ['Shift'] })
    await editor.click(editor.title(4), { keys: ['Control'] })
    await editor.click(editor.title(1), { keys: ['Control'] })
    expect(await editor.selectedIds()).toEqual([3, 4])
    await editor.drag(editor.at(420, 600), editor.at(520, 120), { keys: ['Control'] })
    expect(await editor.selectedIds()).toEqual([2, 4])
    await editor.click(editor.at(1100, 500))
    expect(await editor.selectedIds()).toEqual([])
    await editor.press('Control+a')
    expect(await editor.selectedIds()).toEqual([1, 2, 3, 4])
  })

  test('move, snap, resize, mute, bypass and delete, each as one step', async ({
    editor,
    page,
  }) => {
    await chain(editor)
    await editor.click(editor.title(2))
    await editor.click(editor.title(4), { keys: ['Shift'] })
    await editor.expectOneStep(() => editor.dragBy(editor.title(4), 33, 21))
    expect([await positionOf(editor, 2), await positionOf(editor, 4)]).toEqual([
      [513, 121],
      [513, 421],
    ])
    await editor.dragBy(editor.title(4), 13, 0, { keys: ['Shift'] })
    expect(await positionOf(editor, 4)).toEqual([530, 420])

    const moved = await editor.saved()
    await editor.dragBy(editor.title(1), 80, 80, { midway: () => page.keyboard.press('Escape') })
    expect(await editor.saved()).toEqual(moved)

    const [width, height] = await editor.node(1, ({ size }) => size)
    await editor.expectOneStep(() => editor.dragBy(editor.corner(1), 40, 60))
    expect(await editor.node(1, ({ size }) => size)).toEqual([width + 40, height + 60])
    await editor.dragBy(editor.corner(1), -290, -190)
    expect(await editor.node(1, (node) => node.size.join() === node.computeSize().join())).toBe(
      true,
    )

    await editor.click(editor.title(2))
    await editor.expectOneStep(() => editor.press('Control+b'))
    expect((await editor.prompt())[3].inputs.images).toEqual(['1', 0])
    await editor.press('Control+m')
    expect(await editor.prompt()).not.toHaveProperty('2')
    await editor.expectOneStep(() => editor.press('Delete'))
    expect(await editor.links()).toEqual(['1.0>3.images'])
  })

  test('make, refuse, move and remove links', async ({ editor, page }) => {
    await chain(editor)
    await editor.expectOneStep(() => editor.drag(editor.output(1), editor.title(4)))
    const three = ['1.0>2.image', '1.0>4.image', '2.0>3.images']
    expect(await editor.links()).toEqual(three)

    await editor.drag(editor.output(4), editor.input(3, 'images'))
    await editor.drag(editor.input(3, 'images'), editor.at(1100, 500), {
      midway: () => page.keyboard.press('Escape'),
    })
    expect(await editor.links()).toEqual(three)

    await editor.expectOneStep(() =>
      editor.drag(editor.input(3, 'images'), editor.input(4, 'image')),
    )
    expect(await editor.links()).toEqual(['1.0>2.image', '2.0>4.image'])
    await editor.drag(editor.input(3, 'images'), editor.output(2))
    await editor.expectOneStep(() =>
      editor.drag(editor.output(2), editor.output(1), { keys: ['Shift'] }),
    )
    expect(await editor.links()).toEqual(['1.0>2.image', '1.0>3.images', '1.0>4.image'])
    await editor.expectOneStep(() => editor.drag(editor.input(4, 'image'), editor.at(300, 650)))
    expect(await editor.links()).toEqual(['1.0>2.image', '1.0>3.images'])
  })

  test('drop a node on a link, add a reroute point, branch from it, and cut', async ({
    editor,
  }) => {
    await editor.build(
      [
        ['EmptyImage', [60, 200]],
        ['PreviewImage', [1100, 200]],
        ['ImageInvert', [480, 500]],
        ['SaveImage', [1100, 500]],
      ],
      [[1, 0, 2, 'images']],
    )
    await editor.expectOneStep(() => editor.dragBy(editor.title(3), 0, -300))
    expect(await editor.links()).toEqual(['1.0>3.image', '3.0>2.images'])

    const onLink = middle(await editor.output(3), await editor.input(2, 'images'))
    await editor.expectOneStep(() => editor.dragBy(onLink, 0, 150, { keys: ['Alt'] }))
    await editor.expectOneStep(() =>
      editor.drag({ x: onLink.x, y: onLink.y + 150 }, editor.input(4, 'images'), {
        keys: ['Shift'],
      }),
    )
    expect((await editor.saved()).extra.reroutes).toMatchObject([
      { linkIds: [expect.anything(), expect.anything()] },
    ])

    await editor.expectOneStep(() =>
      editor.drag(editor.at(1000, 100), editor.at(1000, 650), { keys: ['Alt'] }),
    )
    expect(await editor.links()).toEqual(['1.0>3.image'])
  })

  test('pan, zoom at the pointer, and scroll at the edge', async ({ editor, page }) => {
    await chain(editor)
    await editor.dragBy(editor.at(1000, 500), 30, 20)
    await editor.dragBy(editor.widget(1, 'width'), 30, 20, { button: 'middle' })
    await editor.dragBy(editor.title(1), 30, 20, { keys: ['Space'] })
    expect(await view(editor)).toEqual({ scale: 1, offset: [90, 60] })

    const anchor = await editor.at(480, 400)
    await page.mouse.move(anchor.x, anchor.y)
    await page.mouse.wheel(0, -120)
    await expect.poll(async () => (await view(editor)).scale).toBeCloseTo(1.1)
    expect((await editor.at(480, 400)).x).toBeCloseTo(anchor.x)
    expect((await editor.at(480, 400)).y).toBeCloseTo(anchor.y)

    const { offset } = await view(editor)
    await editor.drag(
      editor.title(4),
      { x: 800, y: 898 },
      {
        midway: () =>
          expect.poll(async () => (await view(editor)).offset[1]).toBeLessThan(offset[1] - 50),
      },
    )
    expect((await editor.title(4)).y).toBeCloseTo(898, 0)
  })

  test.describe(() => {
    test.use({ hasTouch: true })

    test('touch: a tap opens a list and chooses nothing, and a pinch works over text', async ({
      editor,
      page,
    }) => {
      await editor.build([
        ['ImageBlend', [100, 100]],
        ['Note', [600, 100]],
      ])
      // On a small screen the list opens under the finger, where a click would choose from it.
      await page.evaluate(() => addEventListener('click', () => (window.wasClicked = true), true))
      const field = await editor.widget(1, 'blend_mode')
      await page.touchscreen.tap(field.x, field.y)
      await editor.frame()
      await expect(page.getByRole('menu')).toBeVisible()
      expect(await page.evaluate(() => window.wasClicked)).toBeUndefined()
      await page.getByRole('menu').getByText('multiply').tap()
      expect(await editor.value(1, 'blend_mode')).toBe('multiply')

      const { x, y } = await editor.widget(2, 'text')
      const session = await page.context().newCDPSession(page)
      const spread = (by) => [-by, by].map((dx, id) => ({ x: x + dx, y, id }))
      for (const [type, touchPoints] of [
        ['touchStart', spread(30)],
        ['touchMove', spread(60)],
        ['touchEnd', []],
      ])
        await session.send('Input.dispatchTouchEvent', { type, touchPoints })
      await expect.poll(async () => (await view(editor)).scale).toBeCloseTo(2)
    })

    test('touch: drag, pinch, long press, and a finger that is taken away', async ({
      editor,
      page,
    }) => {
      await chain(editor)
      const session = await page.context().newCDPSession(page)
      const touch = async (type, ...points) => {
        await session.send('Input.dispatchTouchEvent', {
          type,
          touchPoints: points.map((point, id) => ({ ...point, id })),
        })
        await editor.frame()
      }
      const from = await editor.title(4)
      const shifted = (dx) => ({ x: from.x + dx, y: from.y })
      // Sent together, or a busy machine would make a long press of it.
      const swipe = () =>
        Promise.all([
          touch('touchStart', from),
          touch('touchMove', shifted(30)),
          touch('touchMove', shifted(60)),
        ])

      await swipe()
      await touch('touchCancel')
      expect(await positionOf(editor, 4)).toEqual([480, 400])
      await swipe()
      await touch('touchEnd')
      expect(await positionOf(editor, 4)).toEqual([540, 400])

      await touch('touchStart', { x: 1000, y: 600 }, { x: 1200, y: 600 })
      await touch('touchMove', { x: 1050, y: 600 }, { x: 1150, y: 600 })
      await touch('touchEnd')
      expect((await view(editor)).scale).toBeCloseTo(0.5)

      await touch('touchStart', await editor.title(2))
      await expect(page.getByRole('menu')).toBeVisible()
      await touch('touchEnd')
      await expect(page.getByRole('menu')).toBeVisible()
    })
  })
})

test.describe(() => {
  test.use({
    settings: {
      'Comfy.Canvas.NavigationMode': 'standard',
      'Comfy.Canvas.LeftMouseClickBehavior': 'select',
      'Comfy.Canvas.MouseWheelScroll': 'panning',
    },
  })

  test('in standard navigation a drag selects, a swipe pans and a pinch zooms', async ({
    editor,
    page,
  }) => {
    await chain(editor)
    await editor.drag(editor.at(420, 600), editor.at(520, 120))
    expect(await editor.selectedIds()).toEqual([2, 4])
    await page.mouse.move(1200, 600)
    await page.mouse.wheel(20, 30)
    await expect.poll(() => view(editor)).toEqual({ scale: 1, offset: [-20, -30] })
    await page.keyboard.down('Control')
    await page.mouse.wheel(0, -5)
    await expect.poll(async () => (await view(editor)).scale).toBeCloseTo(1.1 ** 0.5)
  })
})
