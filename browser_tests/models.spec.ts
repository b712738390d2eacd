import sharp from 'sharp'
import { expect, test } from './fixtures'
import {
  animatedWebp,
  anyPack,
  choose,
  fbx,
  fetchValue,
  glb,
  mediaDefs,
  obj,
  ply,
  putOutputs,
  reopen,
  stl,
  stripes,
  wav,
  webm,
} from './fixtures/media'

test.use({ extraDefs: mediaDefs })

const viewerOf = (page, name) => page.locator(`canvas[aria-label^="3D view of ${name}"]`)

/** How much brighter than the background the middle of a viewer is, in red. */
const redness = (viewer) =>
  viewer.evaluate((canvas) => {
    if (canvas.parentElement.ariaBusy === 'true') return 0
    return (
      canvas.getContext('2d').getImageData(canvas.width / 2, canvas.height / 2, 1, 1).data[0] - 0x28
    )
  })
const expectShown = (page, name) =>
  expect.poll(() => redness(viewerOf(page, name)), { intervals: [20] }).toBeGreaterThan(10)

/** Counts what is drawn with WebGL, and keeps each context within reach. */
const watchWebGL = (page) =>
  page.evaluate(() => {
    Object.assign(window, { contexts: new Set(), draws: 0 })
    const { clear } = WebGL2RenderingContext.prototype
    WebGL2RenderingContext.prototype.clear = function (bits) {
      contexts.add(this)
      draws++
      clear.call(this, bits)
    }
  })
const liveContexts = (page) =>
  page.evaluate(() => [...contexts].filter((context) => !context.isContextLost()).length)

test('Load 3D shows each format, and sends and keeps what its camera sees', async ({
  editor,
  page,
  weft,
}) => {
  const foreign = []
  page.on('request', (request) => {
    if (/^http/.test(request.url()) && !request.url().startsWith(weft.url))
      foreign.push(request.url())
  })
  await editor.build([['Load3D', [40, 60]]])
  const upload = (files) => choose(editor, 1, 'upload 3d model', files)
  for (const [name, bytes] of Object.entries({ 'a.stl': stl(), 'a.ply': ply(), 'a.fbx': fbx() })) {
    await upload({ [name]: bytes })
    await expectShown(page, name)
  }
  await upload({
    'a.obj': obj('mtllib a.mtl', 'usemtl paint'),
    'a.mtl': Buffer.from('newmtl paint\nKd 1 0 0\nmap_Kd http://elsewhere.test/skin.png'),
  })
  await expectShown(page, 'a.obj')
  await expect(page.getByText(/Not on the server.*skin\.png/)).toBeVisible()
  await upload({ 'b.glb': glb({ buffers: [{ uri: '//elsewhere.test/b.bin', byteLength: 176 }] }) })
  await expect(page.getByText(/“b\.glb” cannot be read.*b\.bin/)).toBeVisible()
  await upload({ 'a.usdz': Buffer.from('PK') })
  await expect(page.getByRole('link', { name: 'Download a.usdz' })).toBeVisible()
  expect(foreign).toEqual([])

  await upload({ 'a.glb': glb() })
  await expectShown(page, 'a.glb')
  const sent = async () => (await editor.prompt())[1].inputs
  const atFirst = await sent()
  expect(await sent()).toEqual(atFirst)
  const { x, y, width, height } = await viewerOf(page, 'a.glb').boundingBox()
  await editor.expectOneStep(() => editor.dragBy({ x: x + width / 2, y: y + height / 2 }, 30, 10))

  const { model_file, image: state } = await sent()
  expect(model_file).toBe('3d/a.glb')
  expect(state.camera_info.position).not.toEqual(atFirst.image.camera_info.position)
  expect(state).toMatchObject({
    recording: '',
    camera_info: { cameraType: 'perspective', fov: 35, aspect: 1.5, zoom: 1 },
    model_3d_info: [{ scale: { x: 1, y: 1, z: 1 } }],
  })
  const pixels = async (value) =>
    sharp(await fetchValue(weft.url, value))
      .ensureAlpha()
      .raw()
      .toBuffer()
  const [image, mask, normal] = await Promise.all(
    [state.image, state.mask, state.normal].map(pixels),
  )
  const middle = (32 * 96 + 48) * 4
  expect(image).toHaveLength(96 * 64 * 4)
  expect([...image.subarray(0, 4)]).toEqual([0x28, 0x28, 0x28, 255])
  expect(image[middle]).toBeGreaterThan(image[middle + 1] + 50)
  expect([mask[3], mask[middle + 3]]).toEqual([0, 255])
  expect([normal[2], normal[middle + 2] > 128]).toEqual([0, true])

  await page.getByRole('slider', { name: 'Time' }).fill('0.5')
  const halfway = (await sent()).image
  expect(await pixels(halfway.mask)).not.toEqual(mask)

  const saved = await editor.saved()
  expect(saved.nodes[0].widgets_values).toEqual([
    '3d/a.glb',
    'upload3dmodel',
    'uploadExtraResources',
    'clear',
    '',
    96,
    64,
  ])
  await reopen(editor)
  await page.evaluate(() => app.canvas.ds.set(1, [5000, 0]))
  const reopened = (await sent()).image
  expect(reopened.camera_info).toEqual(halfway.camera_info)
  expect(await pixels(reopened.image)).toEqual(await pixels(halfway.image))
})

test.describe('in Vue nodes', () => {
  test.use({ vueNodes: true, scripts: anyPack })

  test('the viewer outlasts forty switches with a picture, rests, and gives its context back', async ({
    editor,
    page,
    weft,
  }) => {
    await putOutputs(weft.url, { 'a.glb': glb(), 'a.png': await stripes(8, 8) })
    await editor.build([['PreviewImage', [40, 60]]])
    await watchWebGL(page)
    await page.evaluate(async () => {
      const until = async (selector, count) => {
        while (document.querySelectorAll(selector).length !== count)
          await new Promise(requestAnimationFrame)
      }
      for (let round = 0; round < 40; round++) {
        const isModel = round % 2
        app.nodeOutputs[1] = { images: [{ filename: isModel ? 'a.glb' : 'a.png', type: 'output' }] }
        app.canvas.setDirty(true)
        await until('.lg-node [aria-busy=false] canvas', isModel)
        await until('.lg-node img', 1 - isModel)
      }
    })
    await expectShown(page, 'a.glb')
    expect(await liveContexts(page)).toBe(1)

    const draws = () => page.evaluate(() => draws)
    await editor.frame()
    const atRest = await draws()
    await editor.dragBy(editor.title(1), 40, 40)
    expect(await draws()).toBe(atRest)
    await viewerOf(page, 'a.glb').press('ArrowLeft')
    await expect.poll(draws).toBe(atRest + 1)

    await editor.click(editor.title(1))
    await editor.press('Delete')
    await expect.poll(() => liveContexts(page)).toBe(0)
  })
})

test('opening and closing a workflow full of media fifty times leaves nothing behind', async ({
  editor,
  page,
  weft,
  context,
}) => {
  test.slow()
  const skin = `data:image/png;base64,${(await stripes(4, 4)).toString('base64')}`
  await putOutputs(weft.url, {
    'skinned.glb': glb({
      images: [{ uri: skin }],
      textures: [{ source: 0 }],
      materials: [{ pbrMetallicRoughness: { baseColorTexture: { index: 0 }, metallicFactor: 0 } }],
    }),
    'large.png': await stripes(600, 600),
    'moving.webp': await animatedWebp(),
    'clip.webm': webm(),
    'tone.wav': wav(),
  })
  await editor.build([
    ['Load3D', [20, 60], { model_file: 'skinned.glb [output]' }],
    ['LoadImage', [440, 60], { image: 'large.png [output]' }],
    ['LoadImage', [440, 420], { image: 'moving.webp [output]' }],
    ['LoadVideo', [740, 60], { file: 'clip.webm [output]' }],
    ['LoadAudio', [740, 420], { audio: 'tone.wav [output]' }],
    ['RecordAudio', [1040, 60]],
    ['WebcamCapture', [1040, 320]],
  ])
  const workflow = await editor.saved()
  await page.evaluate(() => {
    const { createObjectURL, revokeObjectURL } = URL
    window.urls = new Set()
    URL.createObjectURL = (blob) => [...urls.add(createObjectURL(blob))].at(-1)
    URL.revokeObjectURL = (url) => urls.delete(url) && revokeObjectURL(url)
  })

  const openAndClose = (times) =>
    page.evaluate(
      async ([workflow, times]) => {
        const shown = '[aria-busy=false] canvas, .weft-animations img, video, audio[src]'
        const until = async (count) => {
          while (document.querySelectorAll(shown).length !== count)
            await new Promise(requestAnimationFrame)
        }
        for (let round = 0; round < times; round++) {
          await app.loadGraphData({ ...workflow, extra: { ds: { scale: 0.5, offset: [0, 0] } } })
          await until(4)
          await app.extensionManager.command.execute('Workspace.CloseWorkflow')
          await until(0)
        }
      },
      [workflow, times] as const,
    )

  const session = await context.newCDPSession(page)
  async function instancesOf(expression) {
    const { result } = await session.send('Runtime.evaluate', { expression, objectGroup: 'count' })
    const { objects } = await session.send('Runtime.queryObjects', {
      prototypeObjectId: result.objectId,
      objectGroup: 'count',
    })
    await session.send('Runtime.releaseObjectGroup', { objectGroup: 'count' })
    return Number(/\d+/.exec(objects.description)[0])
  }
  async function census() {
    // The collection that `queryObjects` makes can spare a dead object, however often it is asked.
    await session.send('HeapProfiler.collectGarbage')
    const graphNodes = await instancesOf('LGraphNode.prototype')
    const bitmaps = await instancesOf('ImageBitmap.prototype')
    const { nodes, jsEventListeners } = await session.send('Memory.getDOMCounters')
    const urls = await page.evaluate(() => window.urls.size)
    return { graphNodes, bitmaps, nodes, jsEventListeners, urls }
  }

  await editor.build([['PreviewImage', [40, 60]]])
  await openAndClose(2)
  const before = await census()
  await openAndClose(50)
  // Anything that each round left would show fifty times. The browser frees a player in its own time.
  await expect(async () => {
    const after = await census()
    for (const name in before) expect(after[name] - before[name], name).toBeLessThan(25)
  }).toPass({ timeout: 15_000 })
})
