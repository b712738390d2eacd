import fc from 'fast-check'
import { expect, test } from 'vitest'
import { rank } from './ranking'
import { readUsage, withUse } from './usage'

const entry = (id, title, takes = '', more = {}) => {
  const inputs = takes.split(' ').map((type) => ({ name: type, type }))
  return { id, title, category: '', pack: 'core', inputs, outputs: [], ...more }
}
const entries = [
  entry('Anything', 'Anything', '*'),
  entry('KSamplerSelect', 'KSamplerSelect'),
  entry('CheckpointSave', 'Save Checkpoint', 'MODEL'),
  entry('unCLIPCheckpointLoader', 'Load unCLIP Checkpoint'),
  entry('CLIPTextEncodeFlux', 'CLIPTextEncodeFlux'),
  entry('TrainLoraNode', 'Train LoRA', 'MODEL'),
  entry('VAEDecodeTiled', 'VAE Decode (Tiled)'),
  entry('Blur', '模糊图像', '', { category: 'image/filters' }),
  entry('LoraLoader', 'Load LoRA (Model and CLIP)', 'MODEL CLIP'),
  entry('KSampler', 'KSampler', 'MODEL LATENT'),
  entry('CheckpointLoaderSimple', 'Load Checkpoint', '', { aliases: ['ckpt'] }),
  entry('CLIPTextEncode', 'CLIP Text Encode (Prompt)'),
  entry('SaveImage', 'Save Image', '', { aliases: ['download'] }),
  entry('LoadImage', 'Load Image'),
  entry('VAEDecode', 'VAE Decode'),
]
const ids = (search) => rank(entries, search).map(({ id }) => id)
const usageOf = (...uses) => uses.reduce((usage, id) => readUsage(withUse(usage, id)), new Map())

test.each([
  ['ksam', 'KSampler'],
  ['sampler', 'KSampler'],
  ['load check', 'CheckpointLoaderSimple'],
  ['checkpoint load', 'CheckpointLoaderSimple'],
  ['ckpt', 'CheckpointLoaderSimple'],
  ['clip text', 'CLIPTextEncode'],
  ['cte', 'CLIPTextEncode'],
  ['save', 'SaveImage'],
  ['vae dec', 'VAEDecode'],
  ['lora', 'LoraLoader'],
  ['filters', 'Blur'],
  ['图像', 'Blur'],
  ['ksmapler', 'KSampler'],
  ['laod image', 'LoadImage'],
  ['vea decode', 'VAEDecode'],
])('"%s" finds %s first', (query, id) => expect(ids({ query })[0]).toBe(id))

test('a type filter puts common nodes first, and those that take anything last', () => {
  expect(ids({ filters: { input: 'MODEL' } })).toEqual([
    'KSampler',
    'LoraLoader',
    'CheckpointSave',
    'TrainLoraNode',
    'Anything',
  ])
})

test('frequent and then recent nodes lead, but never over a whole name', () => {
  const usage = usageOf('Anything', ...Array(20).fill('VAEDecodeTiled'), 'TrainLoraNode', 'Blur')
  expect(ids({ usage }).slice(0, 3)).toEqual(['VAEDecodeTiled', 'Blur', 'TrainLoraNode'])
  expect(ids({ usage, query: 'vae decode' })[0]).toBe('VAEDecode')
})

test('the node that a link comes from is not offered first for having just been added', () => {
  const search = { filters: { input: 'MODEL' }, usage: usageOf('KSampler'), unlikelyId: 'KSampler' }
  expect(ids(search)[0]).toBe('LoraLoader')
})

test('any text can be searched for', () => {
  const property = fc.property(fc.oneof(fc.string(), fc.string({ unit: 'grapheme' })), (query) => {
    const found = ids({ query })
    expect(new Set(found).size).toBe(found.length)
  })
  fc.assert(property, { seed: 5 })
})
