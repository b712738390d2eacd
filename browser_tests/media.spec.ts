import fs from 'node:fs'
import { join } from 'node:path'
import { expect, inBothNodeModes, test } from './fixtures'
import {
  animatedWebp,
  anyPack,
  choose,
  mediaDefs,
  putOutputs,
  reopen,
  showResults,
  stripes,
  wav,
  webm,
} from './fixtures/media'

test.use({ extraDefs: mediaDefs, scripts: anyPack })

inBothNodeModes(() => {
  test('uploaded video and sound play in their loaders, stop off screen and are kept', async ({
    editor,
    page,
    weft,
  }) => {
    const asked = []
    page.on('request', (request) => asked.push(request.url()))
    await editor.build([
      ['LoadVideo', [40, 60]],
      ['LoadAudio', [400, 60]],
      ['LoadImage', [760, 60], { image: 'unlisted.png' }],
    ])
    await choose(editor, 1, 'upload', { 'notes.txt': Buffer.from('words') })
    await expect(editor.toast('This node takes a video.')).toBeVisible()
    await choose(editor, 1, 'upload', { 'clip.webm': webm() })
    fs.writeFileSync(join(weft.data, 'tone.wav'), wav())
    await editor.dropFile(join(weft.data, 'tone.wav'), editor.title(2))

    const [video, audio] = [page.locator('video'), page.locator('audio')]
    await expect(video).toHaveJSProperty('videoWidth', 32)
    await expect(audio).toHaveJSProperty('duration', 2)
    expect(asked.filter((url) => url.includes('unlisted'))).toEqual([])

    await video.press('Space')
    await expect(video).toHaveJSProperty('paused', false)
    const players = await page.evaluateHandle(async () => {
      const { element } = app.graph.getNodeById(2).widgets.find(({ name }) => name === 'audioUI')
      await Object.assign(element, { loop: true }).play()
      return [element, document.querySelector('video')]
    })
    await page.evaluate(() => app.canvas.ds.set(1, [5000, 0]))
    await expect.poll(() => players.evaluate((all) => all.every(({ paused }) => paused))).toBe(true)

    await reopen(editor)
    const [prompt, { nodes }] = [await editor.prompt(), await editor.saved()]
    expect([prompt[1].inputs, prompt[2].inputs]).toEqual([
      { file: 'clip.webm' },
      { audio: 'tone.wav' },
    ])
    expect(nodes[1].widgets_values).toEqual(['tone.wav', null, null])
  })
})

test('a long upload shows its progress and can be cancelled, and a picture can be pasted', async ({
  editor,
  page,
}) => {
  await editor.build([['LoadImage', [40, 60]]])
  const before = await editor.value(1, 'image')
  const picture = await stripes(16, 16)
  const long = Buffer.concat([picture, Buffer.alloc(2 ** 20)])
  await page.route('**/upload/image', () => {}, { times: 1 })
  await choose(editor, 1, 'upload', { 'long.png': long })
  const progress = page.getByRole('progressbar', { name: 'Uploading long.png' })
  await expect(progress).toBeVisible()
  await page.getByRole('button', { name: 'Cancel the upload' }).click()
  await expect(progress).toBeHidden()
  expect(await editor.value(1, 'image')).toBe(before)

  await choose(editor, 1, 'upload', { 'long.png': long })
  await expect.poll(() => editor.value(1, 'image')).toBe('long.png')

  await editor.click(editor.title(1))
  const paste = (bytes, padding) =>
    page.evaluate(
      ([bytes, padding]) => {
        const clipboardData = new DataTransfer()
        clipboardData.items.add(
          new File([new Uint8Array(bytes), new Uint8Array(padding)], 'pasted.png'),
        )
        app.canvas.canvas.dispatchEvent(
          new ClipboardEvent('paste', { clipboardData, bubbles: true }),
        )
      },
      [[...bytes], padding] as const,
    )
  await paste(picture, 101 * 2 ** 20)
  await expect(editor.toast(/pasted\.png.*100 MB/)).toBeVisible()
  await paste(picture, 0)
  await expect.poll(async () => (await editor.prompt())[1].inputs.image).toBe('pasted.png')
})

test('large pictures are painted from thumbnails, sharply at rest, and can be picked, copied and saved', async ({
  editor,
  page,
  weft,
  context,
}) => {
  await putOutputs(weft.url, {
    'a.png': await stripes(1024, 512),
    'b.png': await stripes(1024, 512),
    'moving.webp': await animatedWebp(),
    'notes.md': Buffer.from('# Findings\n![remote](http://elsewhere.test/a.png)'),
    'data.latent': Buffer.from('0'),
  })
  await editor.build([['PreviewImage', [40, 60]]])
  await page.evaluate(() => {
    app.graph.getNodeById(1).size = [286, 400]
    const { ctx } = app.canvas
    const drawImage = ctx.drawImage
    window.painted = []
    ctx.drawImage = (source, ...box) => {
      if (source !== ctx.canvas) painted.push(`${source.constructor.name} ${source.width}`)
      drawImage.call(ctx, source, ...box)
    }
  })
  const lastPainted = () => page.evaluate(() => painted.at(-1))
  await showResults(page, 1, 'a.png', 'b.png')
  await expect.poll(lastPainted).toBe('ImageBitmap 256')
  await page.evaluate(() => app.canvas.ds.set(4, [0, -100]))
  await expect.poll(lastPainted).toBe('ImageBitmap 1024')
  await page.evaluate(() => app.canvas.ds.set(1, [0, 0]))
  await editor.frame()
  expect(await page.evaluate(() => painted.join())).not.toContain('HTMLImageElement')

  const picked = () => editor.node(1, (node) => node.imageIndex)
  await editor.click(editor.at(180, 330))
  expect(await picked()).toBe(1)
  await editor.click(editor.at(230, 338))
  expect(await picked()).toBe(0)

  await context.grantPermissions(['clipboard-read', 'clipboard-write'])
  await editor.rightClick(editor.at(180, 260))
  await editor.choose('Copy picture')
  await expect(editor.toast('Picture copied')).toBeVisible()
  const copiedWidth = await page.evaluate(async () => {
    const [item] = await navigator.clipboard.read()
    return (await createImageBitmap(await item.getType('image/png'))).width
  })
  expect(copiedWidth).toBe(1024)
  await editor.rightClick(editor.at(180, 260))
  const [download] = await Promise.all([
    page.waitForEvent('download'),
    editor.choose('Save picture'),
  ])
  expect(download.suggestedFilename()).toBe('a.png')

  await showResults(page, 1, 'moving.webp')
  await expect(page.locator('.dom-widget img')).toHaveAttribute('src', /moving\.webp/)

  await showResults(page, 1, 'notes.md', 'data.latent')
  await expect(page.getByRole('heading', { name: 'Findings' })).toBeVisible()
  await expect(page.locator('.dom-widget img')).toHaveCount(0)
  await page.getByRole('button', { name: 'Next result' }).click()
  await expect(page.getByRole('link', { name: 'Download data.latent' })).toBeVisible()
})

test('a text result can be read as Markdown, which is saved and not sent', async ({
  editor,
  page,
}) => {
  await editor.build(
    [
      ['PrimitiveStringMultiline', [40, 60], { value: '# Findings' }],
      ['PreviewAny', [500, 60]],
    ],
    [[1, 0, 2, 'source']],
  )
  await editor.run()
  await expect(page.getByRole('textbox', { name: 'Result' })).toHaveValue('# Findings')
  await editor.click(editor.widget(2, 'previewMode'))
  await expect(page.getByRole('heading', { name: 'Findings' })).toBeVisible()
  expect((await editor.saved()).nodes[1].widgets_values).toEqual([null, null, true])
  expect((await editor.prompt())[2].inputs).toEqual({ source: ['1', 0] })
  await editor.press('Control+z')
  await expect(page.getByRole('textbox', { name: 'Result' })).toBeVisible()
})
