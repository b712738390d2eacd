import { expect, test } from './fixtures'
import { script } from './fixtures/packs'

/** How many colour levels of the graph as it shows differ visibly from a full repaint. */
const stalePixels = (editor) =>
  editor.page.evaluate(() => {
    const { ctx, canvas } = app.canvas
    const pixels = () => ctx.getImageData(0, 0, canvas.width, canvas.height).data
    const shown = pixels()
    app.canvas.draw(true, true)
    const fresh = pixels()
    // Smoothing along a curve shifts by part of a pixel with where the curve is clipped. So a level
    // may differ, but must lie among the fresh levels next to it.
    const row = 4 * canvas.width
    const steps = [-row - 4, -row, -row + 4, -4, 0, 4, row - 4, row, row + 4]
    let stale = 0
    for (let at = 0; at < shown.length; at++) {
      if (shown[at] === fresh[at]) continue
      const near = steps.map((step) => fresh[at + step] ?? fresh[at])
      if (shown[at] < Math.min(...near) - 40 || shown[at] > Math.max(...near) + 40) stale++
    }
    return stale
  })

for (const deviceScaleFactor of [1, 1.5]) {
  test.describe(`at a pixel ratio of ${deviceScaleFactor}`, () => {
    test.use({ deviceScaleFactor, viewport: { width: 1200, height: 700 } })

    test('the canvas is sharp, and reused pixels are never stale', async ({ editor, page }) => {
      const box = (await page.locator('#graph-canvas').boundingBox())!
      expect(await page.evaluate(() => [app.canvasEl.width, app.canvasEl.height])).toEqual([
        Math.round(box.width * deviceScaleFactor),
        Math.round(box.height * deviceScaleFactor),
      ])

      let seed = 7
      const random = (span) =>
        Math.round(((seed = (seed * 16807) % 2147483647) / 2147483647 - 0.5) * span)
      const isFresh = async (what) => {
        await editor.frame()
        expect(await stalePixels(editor), what).toBe(0)
      }
      const acts = {
        pan: (midway) =>
          editor.dragBy({ x: 600, y: 560 }, random(160), random(160), { button: 'middle', midway }),
        move: (midway) => editor.dragBy(editor.title(2), random(160), random(160), { midway }),
        link: (midway) => editor.drag(editor.output(2), editor.title(4), { midway }),
        box: (midway) =>
          editor.dragBy(editor.at(350, -60), 500, 300 + random(100), { keys: ['Control'], midway }),
        zoom: () => page.mouse.wheel(0, 120),
        write: () =>
          editor.node(
            3,
            (node, dx) => ((node.pos[0] += dx), (node.title += '!'), node.setDirtyCanvas(true)),
            random(60),
          ),
        undo: () => editor.press('Control+z'),
      }
      for (const [name, act] of [...Object.entries(acts), ...Object.entries(acts)]) {
        await act(() => isFresh(`during ${name}`))
        await isFresh(`after ${name}`)
      }
    })
  })
}

test('a moving view is never blank or stale, and is sharp once it rests', async ({
  editor,
  page,
}) => {
  await page.setViewportSize({ width: 1000, height: 600 })
  await editor.build(
    Array.from({ length: 80 }, (_, at) => ['ImageBlur', [(at % 10) * 260, (at / 10) * 150]]),
  )
  /** Moves the view in each of many frames, with edits between. Gives the frames that were bare. */
  const wander = (seed, zooms) =>
    page.evaluate(
      ([seed, zooms]) => {
        const random = () => (seed = (seed * 16807) % 2147483647) / 2147483647
        const { canvas, graph } = app
        const bare = []
        for (let frame = 0; frame < 30; frame++) {
          const node = graph.nodes[Math.floor(random() * 80)]
          if (frame % 4 === 0) {
            node.title += '!'
            canvas.invalidateNode(node)
          }
          if (frame === 12) {
            node.pos[1] += 20
            node.setDirtyCanvas(true)
          }
          if (!zooms) canvas.ds.pan(random() * 120 - 80, random() * 80 - 50)
          else
            canvas.ds.changeScale(canvas.ds.scale * (frame < 18 ? 0.94 : 1.06), [
              random() * 900,
              300,
            ])
          // While the view moves, a frame must cover all that was there, up to the corners.
          const { ctx, view } = canvas
          const corners = [0, view.width - 1].flatMap((x) =>
            [0, view.height - 1].map((y) => [x, y]),
          )
          const marked = canvas.isViewMoving ? corners : []
          ctx.resetTransform()
          ctx.fillStyle = '#f0f'
          for (const [x, y] of marked) ctx.fillRect(x, y, 1, 1)
          canvas.draw()
          const isLeft = ([x, y]) => ctx.getImageData(x, y, 1, 1).data.join() === '255,0,255,255'
          if (marked.some(isLeft)) bare.push(frame)
        }
        return { bare, isMoving: canvas.isViewMoving }
      },
      [seed, zooms],
    )

  await page.evaluate(() => app.canvas.ds.set(0.7, [0, 0]))
  expect(await wander(3, false)).toEqual({ bare: [], isMoving: true })
  expect(await stalePixels(editor), 'while panning').toBe(0)
  for (const zooms of [false, true]) {
    expect(await wander(5, zooms)).toEqual({ bare: [], isMoving: true })
    await page.waitForFunction(() => !app.canvas.isViewMoving)
    expect(await stalePixels(editor), 'at rest').toBe(0)
  }
})

test('nothing is painted or scheduled while nothing changes', async ({ editor, page }) => {
  await expect.poll(() => editor.node(1, (node) => node.imgs?.length)).toBe(1)
  await page.evaluate(() => document.fonts.ready)
  const requestsInQuietSpell = () =>
    page.evaluate(async () => {
      const { requestAnimationFrame, setTimeout } = window
      let requests = 0
      window.requestAnimationFrame = (callback) => (requests++, requestAnimationFrame(callback))
      window.setTimeout = (...args) => (requests++, setTimeout(...args))
      await new Promise((resolve) => setTimeout(resolve, 600))
      Object.assign(window, { requestAnimationFrame, setTimeout })
      return requests + document.getAnimations().length
    })
  await expect.poll(requestsInQuietSpell).toBe(0)
})

test('only nodes in view are painted, and text areas exist only where they can be read', async ({
  editor,
  page,
}) => {
  await editor.build([
    ['PrimitiveStringMultiline', [60, 100]],
    ['PrimitiveStringMultiline', [4000, 100]],
  ])
  const painted = () =>
    page.evaluate(() => {
      const ids = []
      app.canvas.drawNode = (node) => ids.push(node.id)
      app.canvas.draw(true, true)
      delete app.canvas.drawNode
      return ids
    })
  expect(await painted()).toEqual([1])
  await expect(page.locator('textarea')).toHaveCount(1)
  await page.evaluate(() => app.canvas.ds.set(0.2, [0, 0]))
  expect(await painted()).toEqual([1, 2])
  await expect(page.locator('textarea')).toHaveCount(0)
})

test('a node that lies over a text area hides it and takes the pointer', async ({ editor }) => {
  await editor.build([
    ['PrimitiveStringMultiline', [60, 100]],
    ['ImageInvert', [200, 220]],
  ])
  await editor.click(editor.title(2))
  expect(await editor.selectedIds()).toEqual([2])
})

test('undo keeps the nodes that it does not concern, and their pictures', async ({ editor }) => {
  await expect.poll(() => editor.node(1, (node) => node.imgs?.length)).toBe(1)
  await editor.node(1, (node) => void (window.kept = [node, node.imgs[0]]))
  await editor.expectOneStep(() => editor.dragBy(editor.title(1), 20, 20))
  expect(
    await editor.node(1, (node) => node === window.kept[0] && node.imgs[0] === window.kept[1]),
  ).toBe(true)
})

test('the canvas shows once the editor has started, and painting can be paused', async ({
  editor,
  page,
}) => {
  await editor.build([['ImageInvert', [100, 100]]])
  await expect(page.locator('#graph-canvas')).toHaveCSS('opacity', '1')
  const picture = () => page.evaluate(() => app.canvasEl.toDataURL())
  const before = await page.evaluate(() => {
    app.canvas.pause_rendering = true
    app.graph.nodes[0].pos[0] += 200
    app.canvas.setDirty(true, true)
    return app.canvasEl.toDataURL()
  })
  await editor.frame()
  expect((await picture()) === before, 'unchanged while paused').toBe(true)

  await page.evaluate(() => (app.canvas.pause_rendering = false))
  await editor.frame()
  expect((await picture()) === before, 'unchanged afterwards').toBe(false)
  expect(await stalePixels(editor)).toBe(0)
})

test.describe('with a pack whose loading of workflows never ends', () => {
  test.use({
    scripts: {
      'stuck/main.js': script(({ app }) => {
        const load = app.loadGraphData
        app.loadGraphData = (...args) => load.apply(app, args).then(() => new Promise(() => {}))
      }),
    },
  })

  test('the first graph shows all the same', async ({ editor, page }) => {
    await expect(page.locator('#graph-canvas')).toHaveCSS('opacity', '1')
    await editor.frame()
    expect(await page.evaluate(() => app.canvas.visible_nodes.length)).toBeGreaterThan(0)
  })
})
