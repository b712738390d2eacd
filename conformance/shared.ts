import { existsSync, readFileSync } from 'node:fs'
import { join } from 'node:path'
import { fileURLToPath } from 'node:url'

const SHARED = fileURLToPath(new URL('../../shared', import.meta.url))

/**
 * Whether the corpus and the recordings lie beside the project. Skip on it, with
 * `describe.skipIf(!hasShared)` or `test.skip(!hasShared, NO_SHARED)`. Vitest runs the body of a
 * skipped `describe` all the same, so a file read there needs a guard of its own.
 */
export const hasShared = existsSync(SHARED)

export const NO_SHARED = 'Skipped: this suite reads ../shared, which is absent.'

if (!hasShared) console.warn(NO_SHARED)

export const sharedPath = (...parts: string[]): string => join(SHARED, ...parts)

export const readShared = (...parts: string[]): string => readFileSync(sharedPath(...parts), 'utf8')
