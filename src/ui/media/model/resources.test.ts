import fc from 'fast-check'
import { expect, it } from 'vitest'
import { resourceOf } from './resources'

const model = { filename: 'a.gltf', subfolder: '3d', type: 'input' }

it.each([
  ['skin.png', '3d', 'skin.png'],
  ['./textures/old%20skin.png', '3d/textures', 'old skin.png'],
  ['C:\\art\\skin.png', '3d', 'skin.png'],
  ['https://elsewhere.test/x/skin.png', '3d', 'skin.png'],
  ['../../100%.png', '3d', '100%.png'],
])('looks for %s beside the model', (address, subfolder, filename) => {
  expect(resourceOf(model, address)).toEqual({ filename, subfolder, type: 'input' })
})

it('never leaves the folder of the model', () => {
  const parts = fc.constantFrom('..', '.', '/', '\\', '%2f', '%2e', 'a', 'http:')
  fc.assert(
    fc.property(fc.array(parts), (address) => {
      const { subfolder, filename } = resourceOf(model, address.join(''))
      expect(subfolder).toMatch(/^3d(\/[^/\\:]+)*$/)
      expect(subfolder).not.toContain('..')
      expect(filename).not.toMatch(/[/\\]/)
    }),
    { seed: 1 },
  )
})
