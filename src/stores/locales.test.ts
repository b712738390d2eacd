import fs from 'node:fs'
import { expect, it } from 'vitest'

const filesIn = (folder) =>
  fs.readdirSync(folder, { recursive: true }).map((name) => `${folder}/${name}`)
const source = filesIn('src')
  .filter((path) => /\.(ts|vue)$/.test(path) && !/\.test\.|\/testing\//.test(path))
  .map((path) => fs.readFileSync(path, 'utf8'))
  .join('\n')

const keysOf = (messages, prefix) =>
  Object.entries(messages).flatMap(([key, value]) =>
    typeof value === 'string' ? prefix + key : keysOf(value, `${prefix}${key}.`),
  )
const english = fs
  .readdirSync('locales/en')
  .flatMap((name) =>
    keysOf(JSON.parse(fs.readFileSync(`locales/en/${name}`, 'utf8')), name.replace('json', '')),
  )

it('has a text for every key that the interface asks for', () => {
  const asked = [...source.matchAll(/\bt\(\s*'([\w.]+)'/g)].map(([, key]) => key)
  expect(asked.length).toBeGreaterThan(0)
  expect(asked.filter((key) => !english.includes(key))).toEqual([])
})

it('has no text that nothing asks for', () => {
  // Layers below the interface leave the area out of a key, and a few keys end in a variable.
  const isUsed = (key) =>
    source.includes(`'${key}'`) ||
    source.includes(`'${key.replace(/^\w+\./, '')}'`) ||
    source.includes(`\`${key.replace(/\w+$/, '')}\${`)
  expect(english.filter((key) => !isUsed(key))).toEqual([])
})

it('translates only texts that English has, with the same placeholders', () => {
  const read = (path) => JSON.parse(fs.readFileSync(path, 'utf8'))
  const placeholders = (messages, key) => {
    const text = key.split('.').reduce((at, part) => at?.[part], messages)
    return text && [...new Set(text.match(/\{\w+\}/g))].sort()
  }
  for (const path of filesIn('locales').filter((path) =>
    /^locales\/(?!en\/).*\.json$/.test(path),
  )) {
    const [translated, original] = [read(path), read(path.replace(/\/[^/]+\//, '/en/'))]
    for (const key of keysOf(translated, ''))
      expect(placeholders(translated, key), `${path}: ${key}`).toEqual(placeholders(original, key))
  }
})
