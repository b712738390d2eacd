import fs from 'node:fs'
import { dirname, join, relative } from 'node:path'
import { expect, test } from 'vitest'

const SOURCE = import.meta.dirname
/** Imports of types alone, and `import()`, make no module wait for another. */
const STATIC_IMPORT = /^(?:import|export)(?! type )(?:[^'";]*? from)? '(@\/|\.)([^'?]*)'/gm

const files = new Set(
  fs
    .readdirSync(SOURCE, { recursive: true })
    .filter((name) => /(?<!\.test)\.(ts|vue)$/.test(name))
    .map((name) => join(SOURCE, name)),
)

function importsOf(file) {
  return [...fs.readFileSync(file, 'utf8').matchAll(STATIC_IMPORT)].flatMap(([, start, rest]) => {
    const path = start === '@/' ? join(SOURCE, rest) : join(dirname(file), start + rest)
    return [path, `${path}.ts`, join(path, 'index.ts')].filter((each) => files.has(each))
  })
}

test('no module imports itself by way of others', () => {
  const [done, cycles] = [new Set(), []]
  function visit(file, trail) {
    if (trail.includes(file)) cycles.push(trail.slice(trail.indexOf(file)))
    if (trail.includes(file) || done.has(file)) return
    for (const next of importsOf(file)) visit(next, [...trail, file])
    done.add(file)
  }
  for (const file of files) visit(file, [])

  expect(importsOf(join(SOURCE, 'main.ts'))).toContain(join(SOURCE, 'graph/index.ts'))
  expect(cycles.map((cycle) => cycle.map((file) => relative(SOURCE, file)).join(' > '))).toEqual([])
})
