import fc from 'fast-check'
import { describe, expect, it } from 'vitest'
import { stringifyJson } from '@/base/exactJson'
import { WorkflowError } from '../WorkflowError'
import { readFile } from '.'
import { blobOf, join, utf16le } from './testing/bytes'
import { CONTAINERS, PARAMETERS, PROMPT, WORKFLOW } from './testing/samples'

const FILES = [
  ...CONTAINERS.map(([label, , build]) => [label, build({ prompt: PROMPT, workflow: WORKFLOW })]),
  ['JSON', join(WORKFLOW)],
  ['fenced UTF-16', utf16le(`~~~json\n{"workflow": ${WORKFLOW}}\n~~~`)],
  ['parameters', join(PARAMETERS)],
]
const RUNS = { seed: 20, numRuns: 60 }

/** Any error but a WorkflowError fails the test. */
async function outcomeOf(bytes) {
  try {
    return await readFile(blobOf(bytes))
  } catch (error) {
    if (!(error instanceof WorkflowError)) throw error
    return { message: error.message }
  }
}

describe.each(FILES)('%s', (_label, file) => {
  const offset = fc.noBias(fc.nat(file.length - 1))

  it('cut short gives whole parts or none', () =>
    fc.assert(
      fc.asyncProperty(offset, async (length) => {
        const { workflow, prompt } = await outcomeOf(file.subarray(0, length))
        expect([WORKFLOW, undefined]).toContain(stringifyJson(workflow))
        expect([PROMPT, undefined]).toContain(stringifyJson(prompt))
      }),
      RUNS,
    ))

  it('altered gives a result or a complete message', () => {
    const byte = fc.oneof(fc.constantFrom(0, 1, 0x7f, 0x80, 0xff), fc.nat(255))
    const edit = fc.tuple(offset, fc.nat(4), fc.array(byte, { maxLength: 4 }), fc.boolean())
    return fc.assert(
      fc.asyncProperty(fc.array(edit, { minLength: 1, maxLength: 3 }), async (edits) => {
        const bytes = [...file]
        for (const [at, removed, put, keepsLength] of edits) {
          bytes.splice(at, keepsLength ? put.length : removed, ...put)
        }
        const { message, warnings, ...contents } = await outcomeOf(bytes)
        expect(message ?? Object.keys(contents)).not.toHaveLength(0)
        expect(`${message ?? warnings ?? ''}`).not.toMatch(/undefined|NaN|\{\w+\}/)
      }),
      RUNS,
    )
  })
})
