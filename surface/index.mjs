// Checks that all that is pinned in this folder is still there. With --record, also pins what is new.
import fs from 'node:fs'
import { join, resolve } from 'node:path'
import { pathToFileURL } from 'node:url'
import { parseArgs } from 'node:util'
import { ensureBrowser } from '../scripts/browser.mjs'
import { fail, inProject, readJson } from '../scripts/run.mjs'
import { COMMAND, EDITOR, ensureBuilt, TYPES } from '../scripts/setup.mjs'
import { commandLineOf } from './commandLine.mjs'
import { compareTypes } from './compareTypes.mjs'
import { rollUpTypes, typesOf } from './declarations.mjs'
import { pageNamesOf } from './page.mjs'

const [NAMES, DECLARATIONS] = ['surface/pinned/names.json', 'surface/pinned/weft.d.ts']

const { record, from } = parseArgs({
  options: { record: { type: 'boolean' }, from: { type: 'string' } },
}).values
const project = from ? resolve(from) : inProject()
if (!from) ensureBuilt(EDITOR, COMMAND, TYPES)
ensureBrowser()

const found = {
  exports: Object.keys(await import(pathToFileURL(join(project, 'lib/index.js')))),
  commandLine: commandLineOf(project),
  ...(await pageNamesOf(project)),
}
const pinned = readJson(NAMES)
const missingFrom = (lists, others) =>
  Object.entries(others).flatMap(([kind, names]) =>
    names.filter((name) => !lists[kind]?.includes(name)).map((name) => `${kind}: ${name}`),
  )

const faults = [
  ...missingFrom(found, pinned).map((name) => `${name}: is gone`),
  ...compareTypes(inProject(DECLARATIONS), typesOf(project), ['Extension']).map(
    (fault) => `types: ${fault}`,
  ),
]
if (faults.length) fail(`What was released must go on working.\n\n${faults.join('\n')}`)

if (record) {
  const sorted = Object.entries(found).map(([kind, names]) => [kind, [...new Set(names)].sort()])
  fs.writeFileSync(inProject(NAMES), `${JSON.stringify(Object.fromEntries(sorted), null, 2)}\n`)
  fs.writeFileSync(inProject(DECLARATIONS), rollUpTypes(project))
}
const added = new Set(missingFrom(pinned, found)).size
console.log(`Nothing is gone or narrower. New names${record ? ', now pinned' : ''}: ${added}.`)
