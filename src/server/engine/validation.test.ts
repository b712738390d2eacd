import fc from 'fast-check'
import { expect, test } from 'vitest'
import { node, startEngine } from '../testing/harness'
import { engineDefinitions } from './definitions'

const picture = node('LoadImage', { image: 'example.png' })
const image = ['picture', 0]
const blur = (inputs) => node('ImageBlur', { image, blur_radius: 1, sigma: 1, ...inputs })
const resize = (inputs) =>
  node('ResizeImageMaskNode', { input: image, scale_method: 'area', ...inputs })
const around = (faulty) => ({ picture, faulty, out: node('PreviewAny', { source: ['faulty', 0] }) })

test.for([
  ['required_input_missing', 'sigma', blur({ sigma: undefined })],
  ['value_smaller_than_min', 'blur_radius', blur({ blur_radius: 0 })],
  ['value_bigger_than_max', 'sigma', blur({ sigma: 11 })],
  ['invalid_input_type', 'sigma', blur({ sigma: 'soft' })],
  ['invalid_input_type', 'image', blur({ image: null })],
  ['return_type_mismatch', 'image', blur({ image: ['picture', 1] })],
  ['bad_linked_input', 'image', blur({ image: ['absent', 0] })],
  ['bad_linked_input', 'image', blur({ image: ['picture', 7] })],
  ['value_not_in_list', 'resize_type', resize({ resize_type: 'constructor' })],
  ['required_input_missing', 'resize_type.width', resize({ resize_type: 'scale width' })],
  ['required_input_missing', 'images.image0', node('BatchImagesNode')],
  ['custom_validation_failed', 'image', node('LoadImage', { image: 'absent.png' })],
  [
    'custom_validation_failed',
    'image',
    node('LoadImage', { image: '../input/example.png [temp]' }),
  ],
])('reports %s at %s', async ([type, input_name, faulty]) => {
  const engine = await startEngine()
  const { error, node_errors } = await engine.submit(around(faulty))
  expect(error.type).toBe('prompt_outputs_failed_validation')
  expect(Object.keys(node_errors)).toEqual(['faulty'])
  expect(node_errors.faulty).toMatchObject({
    errors: [{ type, extra_info: { input_name } }],
    dependent_outputs: ['out'],
  })
})

test('runs the sound outputs of a prompt, and names the others', async () => {
  const engine = await startEngine()
  const sound = node('PreviewImage', { images: image })
  const answer = await engine.submit({ ...around(blur({ image: ['faulty', 0] })), sound })
  expect(answer.node_errors.faulty.errors).toMatchObject([{ type: 'dependency_cycle' }])
  expect((await engine.finished(answer.prompt_id)).ran).toEqual(['picture', 'sound'])
})

test.for([
  ['broken JSON', '{"prompt":', 'not valid JSON'],
  ['no prompt', '{}', 'no prompt'],
  ['a list', '{"prompt":[]}', 'prompt is not valid'],
  ['an unknown node', '{"prompt":{"__proto__":{"class_type":"toString"}}}', "no node 'toString'"],
  ['deep nesting', `{"prompt":${'['.repeat(1000)}${']'.repeat(1000)}}`, 'levels deep'],
])('refuses %s with a reason', async ([, body, reason]) => {
  const answer = await (await startEngine()).post('prompt', body)
  expect(answer.status).toBe(400)
  expect((await answer.json()).error.message).toContain(reason)
})

test('a node with one odd value is refused, fails or runs, and harms nothing', async () => {
  const engine = await startEngine()
  const usual = ([type, options = {}]) => {
    const choice = Array.isArray(type) ? type[0] : options.options?.[0]
    if (type === 'INT') return 2
    return (
      options.default ?? choice ?? { MASK: ['picture', 1], FLOAT: 1, STRING: '' }[type] ?? image
    )
  }
  const odd = fc.oneof(
    fc.jsonValue({ maxDepth: 2 }),
    fc.constantFrom(image, ['picture', 1], ['faulty', 0], 0, 1, -1),
  )
  const definition = fc.constantFrom(...Object.values(engineDefinitions()))

  const property = fc.asyncProperty(
    definition,
    fc.nat(),
    odd,
    async ({ name, input }, pick, value) => {
      const inputs = Object.entries(input.required).map(([key, spec]) => [key, usual(spec)])
      inputs[pick % inputs.length][1] = value
      const answer = await engine.submit(around(node(name, Object.fromEntries(inputs))))
      if (answer.error) return void expect(answer.node_errors).not.toEqual({})
      const { status } = await engine.finished(answer.prompt_id)
      expect(JSON.stringify(status)).not.toMatch(/Cannot read|is not a function|is not iterable/)
    },
  )
  await fc.assert(property, { seed: 1, numRuns: 150 })
})
