import fc from 'fast-check'
import sharp from 'sharp'
import { expect, test } from 'vitest'
import { hexOf, hsvOf, rgbOfHsv } from '../colour/colours'
import { Layer } from './Layer'
import { encodePng } from './png'
import { DEFAULT_SETTINGS, startTool } from './tools'

const SEEDED = { seed: 7, numRuns: 40 }

function use(layer, settings, points, target = {}) {
  const [first, ...rest] = points.map(([x, y, pressure = 1]) => ({ point: [x, y], pressure }))
  const tool = startTool({ ...DEFAULT_SETTINGS, ...settings }, { layer, ...target }, first)
  rest.forEach(tool.move)
  tool.finish()
  return tool.edit
}

const at = (layer, x, y) => [...layer.read([x, y, 1, 1])]

test('a stroke that crosses itself keeps its opacity, and a second stroke adds to it', () => {
  const mask = new Layer(300, 300, 1)
  use(mask, { opacity: 50 }, [
    [20, 150],
    [280, 150],
    [150, 20],
    [150, 280],
  ])
  expect([at(mask, 150, 150), at(mask, 50, 150), at(mask, 20, 20)]).toEqual([[128], [128], [0]])
  use(mask, { opacity: 50 }, [[150, 150]])
  expect(at(mask, 150, 150)).toEqual([192])
})

test('a soft brush fades from its hard core to its rim', () => {
  const mask = new Layer(100, 100, 1)
  use(mask, { size: 80, hardness: 25 }, [[50, 50]])
  const row = [...mask.read([50, 50, 45, 1])]
  expect(row).toEqual(row.toSorted((a, b) => b - a))
  expect([row[9], row[41]]).toEqual([255, 0])
  expect(row[25]).toBeCloseTo(128, -1)
})

test('faint paint keeps its colour, and mixes with what is under it', () => {
  const paint = new Layer(10, 10, 4)
  use(paint, { colour: '#c86400', opacity: 2 }, [[5, 5]])
  expect(at(paint, 5, 5)).toEqual([200, 100, 0, 5])
  use(paint, { colour: '#000000' }, [[5, 5]])
  use(paint, { colour: '#ff0000', opacity: 20 }, [[5, 5]])
  expect(at(paint, 5, 5)).toEqual([51, 0, 0, 255])
})

test('a fill stays inside a soft outline and leaves no gap', () => {
  const mask = new Layer(200, 200, 1)
  use(mask, { size: 30, hardness: 20 }, [
    [40, 40],
    [160, 40],
    [160, 160],
    [40, 160],
    [40, 40],
  ])
  use(mask, { tool: 'fill' }, [[100, 100]])
  expect(new Set(mask.read([40, 40, 120, 120]))).toEqual(new Set([255]))
  expect(at(mask, 10, 10)).toEqual([0])
})

test('select by colour takes what is near enough, connected or not', () => {
  const greys = [100, 110, 200, 100].flatMap((grey) => [grey, grey, grey, 255])
  const picture = new Layer(4, 1, 4, Uint8ClampedArray.from(greys))
  const selected = (settings) => {
    const mask = new Layer(4, 1, 1)
    use(mask, { tool: 'select', ...settings }, [[0, 0]], { picture })
    return [...mask.bytes]
  }
  expect(selected({ tolerance: 5 })).toEqual([255, 255, 0, 0])
  expect(selected({ tolerance: 0, isContiguous: false })).toEqual([255, 0, 0, 255])
})

test('any stroke reports all that it changed, and can be taken back exactly', () => {
  const point = fc.tuple(...[320, 220].map((max) => fc.integer({ min: -20, max })))
  const settings = fc.record({
    tool: fc.constantFrom('brush', 'eraser', 'fill'),
    size: fc.integer({ min: 1, max: 120 }),
    hardness: fc.nat(100),
  })
  fc.assert(
    fc.property(settings, fc.array(point, { minLength: 1, maxLength: 4 }), (settings, points) => {
      const before = new Uint8ClampedArray(300 * 200).fill(90)
      const [mask, view] = [0, 1].map(() => new Layer(300, 200, 1, before.slice()))
      mask.changed.on((area) => view.write(area, mask.read(area)))
      const edit = use(mask, settings, points)
      expect(Buffer.from(view.bytes).equals(Buffer.from(mask.bytes))).toBe(true)
      edit.cancel()
      expect(Buffer.from(mask.bytes).equals(Buffer.from(before))).toBe(true)
    }),
    SEEDED,
  )
})

test('a PNG holds every byte, also the colours of transparent pixels', async () => {
  const bytes = Uint8ClampedArray.from({ length: 7 * 5 * 4 }, (_, at) =>
    at % 8 === 3 ? 0 : (at * 37) % 256,
  )
  const png = await encodePng({ width: 7, height: 5, bytes })
  expect([
    ...(await sharp(await png.arrayBuffer())
      .raw()
      .toBuffer()),
  ]).toEqual([...bytes])
})

test('a colour survives the picker’s own terms', () => {
  const rgb = fc.tuple(fc.nat(255), fc.nat(255), fc.nat(255))
  fc.assert(
    fc.property(rgb, (colour) => hexOf(rgbOfHsv(hsvOf(colour))) === hexOf(colour)),
    { ...SEEDED, numRuns: 500 },
  )
})
