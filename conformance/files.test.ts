import { openAsBlob, readdirSync } from 'node:fs'
import { describe, expect, it } from 'vitest'
import { readFile } from '@/workflow/files'
import { hasShared, readShared, sharedPath } from './shared'

const corpus = hasShared
  ? readdirSync(sharedPath('corpus'), { recursive: true, encoding: 'utf8' }).filter((path) =>
      /[\\/]/.test(path),
    )
  : []
const expected = hasShared ? JSON.parse(readShared('corpus', 'expected.json')) : {}

describe.skipIf(!hasShared)('reading the corpus', () => {
  it('covers every file that has an expected prompt', () => {
    expect(corpus).toEqual(expect.arrayContaining(Object.keys(expected)))
  })

  it.each(corpus)('%s', async (path) => {
    const contents = await readFile(await openAsBlob(sharedPath('corpus', path)))
    const found = contents.workflow ?? contents.prompt

    expect(contents.warnings).toBeUndefined()
    if (path.endsWith('.json')) {
      expect(found).toEqual(JSON.parse(readShared('corpus', path)))
    } else {
      // Both kinds of JSON name their nodes' types, and the corpus stores them uncompressed.
      const holdsJson = /class_type|last_node_id/.test(readShared('corpus', path))
      expect(contents.media).toBeDefined()
      expect(found !== undefined).toBe(holdsJson)
    }
  })
})
