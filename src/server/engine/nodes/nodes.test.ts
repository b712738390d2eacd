import { expect, test } from 'vitest'
import { node, pixelsOf, startEngine } from '../../testing/harness'
import { asText } from './asText'

const plain = (width, height, color) => node('EmptyImage', { width, height, batch_size: 1, color })

async function resultOf(tested) {
  const engine = await startEngine()
  const { outputs } = await engine.run({
    tall: plain(37, 53, 0x0000ff),
    small: plain(3, 3, 0x00ff00),
    tested,
    out: node('PreviewImage', { images: ['tested', 0] }),
  })
  return pixelsOf(await engine.view(outputs.out.images[0]))
}

test.for([
  ['scale dimensions', { width: 0, height: 30, crop: 'center' }, 21, 30],
  ['scale by multiplier', { multiplier: 0.5 }, 18, 26],
  ['scale longer dimension', { longer_size: 70 }, 49, 70],
  ['scale shorter dimension', { shorter_size: 20 }, 20, 29],
  ['scale width', { width: 50 }, 50, 72],
  ['scale height', { height: 20 }, 14, 20],
  ['scale total pixels', { megapixels: 0.01 }, 86, 123],
  ['match size', { match: ['small', 0], crop: 'center' }, 3, 3],
  ['scale to multiple', { multiple: 16 }, 32, 48],
])('resizing 37 × 53 by "%s"', async ([resize_type, values, width, height]) => {
  const members = Object.entries(values).map(([name, value]) => [`resize_type.${name}`, value])
  const inputs = {
    input: ['tall', 0],
    scale_method: 'area',
    resize_type,
    ...Object.fromEntries(members),
  }
  expect(await resultOf(node('ResizeImageMaskNode', inputs))).toMatchObject({ width, height })
})

test('stitching centres the smaller picture, and colours only the gap', async () => {
  const { width, height, at } = await resultOf(
    node('ImageStitch', {
      image1: ['tall', 0],
      image2: ['small', 0],
      direction: 'up',
      match_image_size: false,
      spacing_width: 1,
      spacing_color: 'red',
    }),
  )
  expect([width, height]).toEqual([37, 58])
  expect([at(0, 0), at(18, 0), at(0, 4), at(0, 5)]).toEqual([
    [0, 0, 0],
    [0, 255, 0],
    [255, 0, 0],
    [0, 0, 255],
  ])
})

test('values read as they do in Python', () => {
  const values = [2, 2n, 0.25, 1e-7, 1e16, false, null]
  expect(values.map(asText)).toEqual(['2.0', '2', '0.25', '1e-07', '1e+16', 'False', 'None'])
})
