import { join } from 'node:path'
import { expect, test } from 'vitest'
import { temporaryFolder } from '@/server/testing/harness'
import { compareTypes } from './compareTypes.mjs'

const RELEASED = `
  interface Slot { name: string; link?: number }
  export declare class Item {
    private secret
    title: string | null
    readonly slots: Slot[]
    connect(slot: string | number, to: Item): boolean
    find<T extends Slot>(slots: Iterable<T>): T | undefined
  }
  interface Marked extends Item { mark?: string }
  export declare function unmark(item: Marked): void
  export interface Options { out?: string; format: 'api' | 'workflow'; onStep?(step: number): void }
  export interface Result { files: string[]; kind: 'done' | 'failed' }
  export declare function run(source: string | Item, options?: Options): Promise<Result>
  export interface Extension { name: string; created?(item: Item): void }
  export {}`

function faultsAfter(text: string, replacement: string) {
  expect(RELEASED).toContain(text)
  const current = RELEASED.replaceAll(text, replacement)
  const folder = temporaryFolder({ 'released.d.ts': RELEASED, 'current.d.ts': current })
  return compareTypes(join(folder, 'released.d.ts'), join(folder, 'current.d.ts'), ['Extension'])
}

test.each([
  ['export declare function run', 'declare function run', 'run: is gone'],
  ['export interface Result', 'interface Result', 'Result: is gone'],
  ['connect(', 'private connect(', 'Item.connect: is gone'],
  ['link?: number', '', 'Slot.link: is gone'],
  ['slot: string | number', 'slot: string', '.connect(argument 1): was string | number'],
  ['to: Item)', 'to: Item, force: boolean)', '.connect(): needs other arguments'],
  [', options?: Options', '', 'run(argument 2): is gone'],
  ['source: string | Item', 'source: string', 'run(argument 1): was string | Item'],
  ['title: string | null', 'title: string', 'Item.title: was string | null'],
  ['slots: Slot[]', 'slots: Readonly<Slot>[]', 'Slot.name: is now read-only'],
  [
    'connect(slot: string | number, to: Item):',
    'readonly connect: (slot: string | number, to: Item) =>',
    '.connect: is now read-only',
  ],
  ['title:', 'readonly title:', 'Item.title: is now read-only'],
  ["'api' | 'workflow'", "'api'", 'Options.format: was'],
  ["'done' | 'failed'", "'done'", 'Result.kind: was'],
  ['out?: string', 'out?: string; user: string', 'Options.user: is now required'],
  ['files: string[]', 'files?: string[]', 'Result.files: was'],
  ['files: string[]', 'files: number[]', 'Result.files: was string, is number'],
  ['step: number', 'step: number | null', 'Options.onStep(argument 1): was number'],
  ['files: string[]', 'files: Missing[]', "Cannot find name 'Missing'"],
  ['created?(', 'created(', 'Extension.created: is now required'],
])('%s to %s is a fault', (text, replacement, fault) => {
  expect(faultsAfter(text, replacement)).toContainEqual(expect.stringContaining(fault))
})

test.each([
  ['private secret', 'private other; added(): void'],
  ['Slot', 'Socket'],
  ['to: Item)', 'to: Item | number, force?: boolean)'],
  ['out?: string', 'out?: string | URL; user?: string'],
  ["'done' | 'failed'", "'done' | 'failed' | 'cancelled'; seconds: number"],
  ['step: number', 'step: number, total: number'],
])('%s to %s is none', (text, replacement) => {
  expect(faultsAfter(text, replacement)).toEqual([])
})
