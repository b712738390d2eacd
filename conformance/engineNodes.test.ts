import { readFileSync } from 'node:fs'
import { describe, expect, test } from 'vitest'
import { engineDefinitions } from '@/server/engine/definitions'
import { pixelsOf, startEngine } from '@/server/testing/harness'
import { hasShared, readShared, sharedPath } from './shared'

const picture = (name) => readFileSync(sharedPath('backend/nodes', name))
const resamples = ({ prompt }) => /Scale|Resize/.test(prompt.test.class_type)

describe.skipIf(!hasShared)("the engine's nodes compute what ComfyUI computed", () => {
  const cases = hasShared ? JSON.parse(readShared('backend/nodes/cases.json')) : {}

  test.for(Object.keys(cases))('%s', async (name) => {
    const { prompt, expected } = cases[name]
    const engine = await startEngine()
    for (const input of ['a.png', 'b.png']) await engine.upload(input, picture(input))
    const { text, images = [] } = (await engine.run(prompt)).outputs.out

    expect(text).toEqual(expected.text)
    expect(images).toHaveLength(expected.images?.length ?? 0)
    for (const [index, file] of images.entries()) {
      const ours = await pixelsOf(await engine.view(file))
      const { width, height, channels, data } = await pixelsOf(picture(expected.images[index]))
      expect([ours.width, ours.height, ours.channels]).toEqual([width, height, channels])
      const errors = [...data].map((value, offset) => Math.abs(value - ours.data[offset]))
      const mean = errors.reduce((sum, error) => sum + error) / errors.length
      if (resamples(cases[name])) expect(mean).toBeLessThan(2)
      else expect(errors.reduce((a, b) => Math.max(a, b))).toBeLessThanOrEqual(2)
    }
  })
})

/** Leaves out the wording, and the hidden inputs, which a server fills in for itself. */
function structureOf(definition) {
  const plain = JSON.parse(JSON.stringify(definition), (key, value) => {
    if (key === 'tooltip' || key === 'hidden') return undefined
    const hasEmptyOptions = Array.isArray(value) && JSON.stringify(value[1]) === '{}'
    return hasEmptyOptions ? [value[0]] : value
  })
  const keys = [
    'name',
    'category',
    'input',
    'input_order',
    'output',
    'output_name',
    'output_is_list',
    'output_node',
    'has_intermediate_output',
  ]
  return {
    ...Object.fromEntries(keys.map((key) => [key, plain[key]])),
    output_matchtypes: plain.output_matchtypes ?? null,
  }
}

describe.skipIf(!hasShared)("the engine's definitions are shaped like ComfyUI's", () => {
  const recorded = hasShared && JSON.parse(readShared('backend/responses/object_info.json'))

  test.for(Object.entries(engineDefinitions()))('%s', ([name, definition]) => {
    expect(structureOf(definition)).toEqual(structureOf(recorded[name]))
  })
})
