import { expect, test, vi } from 'vitest'
import { engineDefinitions } from './definitions'

vi.mock('sharp', () => {
  throw new Error('The definitions must load without sharp.')
})

test('the definitions need no codec, and list the pictures they are given', () => {
  const { LoadImage } = engineDefinitions(['cat.png'])
  expect(LoadImage.input.required.image).toEqual([['cat.png'], { image_upload: true }])
  expect(LoadImage.output).toEqual(['IMAGE', 'MASK'])
})
