import sharp from 'sharp'
import { expect, it } from 'vitest'
import { isAnimated } from './isAnimated'

const still = (background) =>
  sharp({ create: { width: 2, height: 2, channels: 4, background } }).png()

it('tells a moving WebP from a still one', async () => {
  const frames = await Promise.all(['#f008', 'blue'].map((colour) => still(colour).toBuffer()))
  const moving = sharp(frames, { join: { animated: true } })
  expect(isAnimated(await moving.webp().toBuffer())).toBe(true)
  expect(isAnimated(await still('#f008').webp().toBuffer())).toBe(false)
})

it('tells an animated PNG by its control chunk', async () => {
  const png = await still('red').toBuffer()
  const control = Buffer.concat([Buffer.from('\0\0\0\x08acTL'), Buffer.alloc(12)])
  expect(isAnimated(png)).toBe(false)
  expect(isAnimated(Buffer.concat([png.subarray(0, 33), control, png.subarray(33)]))).toBe(true)
})
