import fc from 'fast-check'
import { describe, expect, it } from 'vitest'
import { stringifyJson } from '@/base/exactJson'
import { WorkflowError } from '../WorkflowError'
import { readText } from '.'
import { readJson } from './json'
import { PARAMETERS, PROMPT, WORKFLOW } from './testing/samples'

const FENCE = '```'

describe.each([
  ['workflow', WORKFLOW],
  ['prompt', PROMPT],
])('a %s', (name, json) => {
  it.each([
    ['bare', json],
    ['with a mark and CRLF', `\ufeff\r\n${json.replaceAll(',"', ',\r\n\t"')}\r\n`],
    ['wrapped', `{"client_id": "a", "${name}": ${json}}`],
    ['wrapped as a string', JSON.stringify({ [name]: json })],
    ['wrapped under the other name', `{"${name === 'prompt' ? 'workflow' : 'prompt'}": ${json}}`],
    ['wrapped twice', `{"input": {"workflow": ${json}}}`],
    ['as a string', JSON.stringify(json)],
    ['fenced', `${FENCE}json\r\n${json}\r\n${FENCE}`],
    ['fenced on one line', `${FENCE}${json}${FENCE}`],
    ['fenced with tildes, unclosed', `~~~\n${json}`],
    ['fenced amid prose', `Run\n${FENCE}sh\nls\n${FENCE}\nthen:\n${FENCE}\n${json}\n${FENCE}\nBye`],
  ])('is read %s', (_label, text) => {
    expect(stringifyJson(readText(text))).toBe(`{"${name}":${json}}`)
  })
})

describe('JSON', () => {
  it('gives both parts of a request to the server', () => {
    const request = `{"prompt":${PROMPT},"extra_data":{"extra_pnginfo":{"workflow":${WORKFLOW}}}}`
    expect(stringifyJson(readText(request))).toBe(`{"prompt":${PROMPT},"workflow":${WORKFLOW}}`)
  })

  it('keeps the sound member of a wrapper', () => {
    const contents = readText(JSON.stringify({ prompt: '{"1": oops}', workflow: WORKFLOW }))
    expect(stringifyJson(contents.workflow)).toBe(WORKFLOW)
    expect(contents.warnings).toEqual([expect.stringMatching(/API prompt.*column 7/)])
  })

  it('turns numbers that JSON lacks into null', () => {
    const { workflow } = readText('{"nodes":[NaN,Infinity,-Infinity,"-Infinity"]}')
    expect(workflow.nodes).toEqual([null, null, null, '-Infinity'])
  })

  it('does not look for fences or parameters inside strings', () => {
    const workflow = { nodes: [`${FENCE}{"a":1}${FENCE}`, PARAMETERS] }
    const json = JSON.stringify(workflow, undefined, 2)
    expect(readText(json)).toEqual({ workflow })
    expect(readText(`${FENCE}\n${json}\n${FENCE}`)).toEqual({ workflow })
  })

  it('treats __proto__ as any other key', () => {
    const json = '{"__proto__":{"class_type":"A","inputs":{"__proto__":18446744073709551615}}}'
    expect(stringifyJson(readText(json).prompt)).toBe(json)
    expect({}).not.toHaveProperty('class_type')
  })

  it('says what it changed in an irregular prompt', () => {
    const contents = readText('{"1":{"class_type":"A"},"2":{"inputs":{"a":1}},"version":3}')
    expect(contents.prompt).toEqual({
      1: { class_type: 'A', inputs: {} },
      2: { class_type: 'Unknown', inputs: { a: 1 } },
    })
    expect(contents.warnings).toEqual([
      expect.stringMatching(/unknown nodes: 2/),
      expect.stringMatching(/left out: version/),
    ])
  })

  it('accepts exactly what the engine accepts', () => {
    const altered = fc
      .tuple(fc.json(), fc.nat(), fc.constantFrom('', ...'{}[]",:\\-.e0 \n\tu'))
      .map(([json, at, put]) => [...json].toSpliced(at % json.length, at % 2, put).join(''))
    fc.assert(
      fc.property(altered, (text) => {
        let expected
        try {
          expected = JSON.parse(text)
        } catch {
          return void expect(() => readJson(text)).toThrow(WorkflowError)
        }
        expect(readJson(text)).toEqual(expected)
      }),
      { seed: 4, numRuns: 2000 },
    )
  })
})

describe('parameters', () => {
  it.each([
    PARAMETERS.replaceAll('\n', '\r\n'),
    `${FENCE}text\n${PARAMETERS}\n${FENCE}`,
    `\n${PARAMETERS}\n`,
  ])('are read as pasted (%#)', (text) => {
    expect(readText(text)).toEqual({ parameters: PARAMETERS })
  })

  it.each(['{best quality}', '[cat:dog:0.5]', '{"subject": "cat"}', `a\n${FENCE}`])(
    'may start with %s',
    (prompt) => {
      const parameters = `${prompt}\nSteps: 20, Seed: 1`
      expect(readText(parameters)).toEqual({ parameters })
    },
  )
})

describe('errors', () => {
  it.each([
    [' \n', /empty/],
    ['\n  hello', /not a workflow.*“h” at line 2, column 3/],
    ['{"name": "weft"}', /neither a workflow/],
    ['[]', /neither a workflow/],
    ['{"nodes": [1,\r\n  2,]}', /comma with nothing after it at line 2, column 4/],
    ['{"nodes": []\r"a": 1}', /line 2, column 1, where a comma/],
    ['{“nodes”: []}', /line 1, column 2, where a name in straight double quotes/],
    ['{\u00a0"nodes": []}', /U\+00A0 at line 1, column 2/],
    ['{"nodes" []}', /column 10, where a colon/],
    ['{"nodes": [True]}', /“T” at line 1, column 12, where a value/],
    ['{"nodes": ["C:\\models"]}', /invalid escape at line 1, column 15/],
    ['{"nodes": ["a\nb"]}', /U\+000A\) inside quotes at line 1, column 14/],
    ['{"nodes": [tru', /ends too early, at line 1, column 15/],
    ['{"nodes": []} {}', /followed by other text.*column 15/],
    [`${FENCE}json\n{"nodes": [NaN, ?]}\n${FENCE}`, /“\?” at line 2, column 17/],
  ])('give the cause and position for %j', (text, message) => {
    expect(() => readText(text)).toThrow(WorkflowError)
    expect(() => readText(text)).toThrow(message)
  })

  it('refuse nesting past the limit, and no sooner', () => {
    const nested = (depth) => `{"nodes":${'['.repeat(depth - 1)}${']'.repeat(depth - 1)}}`
    expect(readText(nested(256))).toHaveProperty('workflow')
    expect(() => readText(nested(1e6))).toThrow('limit of 256 levels at line 1, column 265')
  })

  it('refuse more values than memory could hold', () => {
    expect(() => readText(`{"nodes":[${'"",'.repeat(1e7)}0]}`)).toThrow(/10 million values/)
  })
})
