import { readdirSync } from 'node:fs'
import { expect, test } from 'vitest'
import { outputFiles } from '@/api/outputFiles'
import { finishedFromHistory } from '@/features/gallery/finishedJob'
import { hasShared, readShared, sharedPath } from './shared'

const recorded = () =>
  readdirSync(sharedPath('backend/runs'))
    .flatMap((name) => readShared('backend/runs', name).trim().split('\n'))
    .map((line) => JSON.parse(line))

const namesIn = (value) =>
  [...JSON.stringify(value).matchAll(/"filename":"(.*?)"/g)].map(([, name]) => name)
const namesFound = (output) => outputFiles(output).map(({ filename }) => filename)

test.skipIf(!hasShared)('every file of every recorded output is found', () => {
  const outputs = recorded().flatMap(({ event }) =>
    event?.type === 'executed' ? [event.data.output] : [],
  )
  expect(namesIn(outputs).length).toBeGreaterThan(10)
  expect(outputs.flatMap(namesFound)).toEqual(namesIn(outputs))
})

test.skipIf(!hasShared)('the gallery reads every recorded history entry', () => {
  const entries = recorded().flatMap(({ http, response }) =>
    http?.startsWith('GET /api/history') ? Object.entries(response ?? {}) : [],
  )
  expect(entries.length).toBeGreaterThan(10)
  for (const [id, entry] of entries) {
    const { status, source, outputs } = finishedFromHistory({ id, ...entry }, Infinity)
    expect(status === 'succeeded', id).toBe(entry.status.status_str === 'success')
    expect(source.prompt).toEqual(entry.prompt[2])
    expect(outputs.flatMap(([, output]) => namesFound(output))).toEqual(namesIn(entry.outputs))
  }
})
