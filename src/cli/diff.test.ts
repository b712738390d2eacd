import { expect, test } from 'vitest'
import { isolate } from '@/library/testing/servers'
import { temporaryFolder } from '@/server/testing/harness'
import { png } from '@/workflow/files/testing/images'
import { weft } from './testing/weft'

isolate()

const prompt = (value, rest) =>
  `{"1":{"class_type":"PrimitiveInt","inputs":{"value":${value}}},${JSON.stringify(rest).slice(1)}`
const shows = (id) => ({ [id]: { class_type: 'PreviewAny', inputs: { source: ['1', 0] } } })
const files = () =>
  temporaryFolder({
    'a.json': prompt('9007199254740992', shows(2)),
    'b.png': png({ prompt: prompt('9007199254740993', shows(3)) }),
    cut: '{"nodes": [',
  })
const diff = (...names) => weft(['diff', ...names, '--engine'], { cwd: files() })

test('prints nodes, links and values, to the last digit of a seed', async () => {
  const { code, stdout } = await diff('a.json', 'b.png')
  expect(code).toBe(0)
  expect(stdout.trimEnd().split('\n')).toEqual([
    expect.stringMatching(/^~ .*node 1/),
    '    value: 9007199254740992 → 9007199254740993',
    expect.stringMatching(/^- .*node 2/),
    expect.stringMatching(/source: .*node 1.* → unconnected$/),
    expect.stringMatching(/^\+ .*node 3/),
    expect.stringMatching(/source: unconnected → .*node 1/),
  ])
})

test('says when nothing differs, and which file is damaged', async () => {
  expect((await diff('a.json', 'a.json')).stdout).toBe('No differences.\n')
  expect(await diff('a.json', 'cut')).toMatchObject({
    code: 1,
    stderr: expect.stringContaining('cut: '),
  })
})
