import sharp from 'sharp'
import config from '../playwright.config'
import { expect, test } from './fixtures'
import { fetchValue, mediaDefs, reopen } from './fixtures/media'

const { launchOptions } = config.use
test.use({
  extraDefs: mediaDefs,
  launchOptions: {
    ...launchOptions,
    args: [
      ...launchOptions.args,
      '--use-fake-device-for-media-stream',
      '--use-fake-ui-for-media-stream',
    ],
  },
})

test('a recording and a webcam picture are sent and kept, and the devices are let go', async ({
  editor,
  page,
  weft,
}) => {
  await editor.build(
    [
      ['RecordAudio', [40, 60]],
      ['WebcamCapture', [480, 60], { width: 48, height: 48 }],
      ['PreviewImage', [920, 60]],
    ],
    [[2, 0, 3, 'images']],
  )
  const press = (name) => page.getByRole('button', { name, exact: true }).click()
  await page.evaluate(() => {
    const { mediaDevices } = navigator
    const open = mediaDevices.getUserMedia.bind(mediaDevices)
    window.tracks = []
    mediaDevices.getUserMedia = async (wanted) => {
      if (window.isRefusing) throw new DOMException('', 'NotAllowedError')
      const stream = await open(wanted)
      tracks.push(...stream.getTracks())
      return stream
    }
    window.isRefusing = true
  })
  await press('Turn camera on')
  await expect(page.getByRole('alert').getByText('The camera was refused')).toBeVisible()
  await page.evaluate(() => (window.isRefusing = false))
  await page.evaluate(() => Object.defineProperty(window, 'isSecureContext', { value: false }))
  await press('Record')
  await expect(page.getByText('only to pages on HTTPS or localhost')).toBeVisible()
  await page.evaluate(() => Object.defineProperty(window, 'isSecureContext', { value: true }))

  await press('Record')
  await press('Turn camera on')
  await press('Take picture')
  await expect.poll(() => editor.value(2, 'image')).toMatch(/^webcam-[\d-]+\.png$/)
  await expect(page.getByRole('timer')).not.toHaveText('00:00')

  // Running ends the recording and takes a fresh picture.
  const [request] = await Promise.all([page.waitForRequest('**/api/prompt'), editor.run()])
  const { prompt } = request.postDataJSON()
  expect(prompt[2].inputs.image).toMatch(/^webcam\/webcam-.* \[temp\]$/)
  const picture = sharp(await fetchValue(weft.url, prompt[2].inputs.image))
  expect(await picture.metadata()).toMatchObject({ width: 48, height: 48 })
  expect((await picture.stats()).channels[1].max).toBeGreaterThan(50)
  const sound = await fetchValue(weft.url, prompt[1].inputs.audio)
  expect(sound.toString('latin1', 8, 12)).toBe('WAVE')

  const [taken, saved] = [await editor.value(2, 'image'), await editor.saved()]
  await editor.build([['PreviewImage', [0, 60]]])
  expect(await page.evaluate(() => tracks.map(({ readyState }) => readyState))).toEqual([
    'ended',
    'ended',
  ])

  await reopen(editor, saved)
  const again = await editor.prompt()
  expect([again[1].inputs.audio, again[2].inputs.image]).toEqual([prompt[1].inputs.audio, taken])
  await expect
    .poll(() => page.locator('audio').evaluate(({ duration }) => duration))
    .toBeGreaterThan(0.3)
  await expect(page.getByRole('img', { name: taken })).toBeVisible()
})
