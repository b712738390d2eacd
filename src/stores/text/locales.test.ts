import fs from 'node:fs'
import { describe, expect, it, vi } from 'vitest'
import { createI18n } from 'vue-i18n'

const filesIn = (folder) =>
  fs.readdirSync(folder, { recursive: true }).map((name) => `${folder}/${name}`)
const source = filesIn('src')
  .filter((path) => /\.(ts|vue)$/.test(path) && !/\.test\.|\/testing\//.test(path))
  .map((path) => fs.readFileSync(path, 'utf8'))
  .join('\n')

const entriesOf = (messages, prefix) =>
  Object.entries(messages).flatMap(([key, value]) =>
    typeof value === 'string' ? [[prefix + key, value]] : entriesOf(value, `${prefix}${key}.`),
  )
const filesOf = (language) => fs.readdirSync(`locales/${language}`).sort()
const textsOf = (language, files = filesOf(language)) =>
  Object.fromEntries(
    files.flatMap((name) =>
      entriesOf(
        JSON.parse(fs.readFileSync(`locales/${language}/${name}`, 'utf8')),
        name.replace('json', ''),
      ),
    ),
  )
const english = Object.keys(textsOf('en'))
const TRANSLATED = ['zh', 'ja', 'es']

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

describe.each(TRANSLATED)('%s', (language) => {
  // The command line speaks English.
  const files = filesOf('en').filter((name) => name !== 'cli.json')
  const [original, translated] = [textsOf('en', files), textsOf(language)]
  const shared = Object.keys(original).filter((key) => key in translated)

  it('has the files that English has', () => {
    expect(filesOf(language)).toEqual(files)
  })

  it('has the keys that English has', () => {
    expect({
      missing: Object.keys(original).filter((key) => !(key in translated)),
      excess: Object.keys(translated).filter((key) => !(key in original)),
    }).toEqual({ missing: [], excess: [] })
  })

  it('keeps every placeholder', () => {
    const placeholders = (text) => [...new Set(text.match(/\{\w+\}/g))].sort()
    for (const key of shared)
      expect(placeholders(translated[key]), key).toEqual(placeholders(original[key]))
  })

  it('has the plural forms that the language needs', () => {
    const forms = (text) => text.replaceAll("{'|'}", '').split('|').length
    for (const key of shared)
      expect(forms(translated[key]), key).toBe(language === 'es' ? forms(original[key]) : 1)
  })

  it('leaves the prompts that go to a model in English', () => {
    for (const key of ['templates.prompt', 'templates.negativePrompt'])
      expect(translated[key], key).toBe(original[key])
  })
})

describe('vue-i18n', () => {
  // A message that does not compile throws in production, and is only logged elsewhere.
  const compileErrors = (texts) => {
    const { t } = createI18n({
      legacy: false,
      locale: 'en',
      flatJson: true,
      warnHtmlMessage: false,
      messages: { en: { ...texts } },
    }).global
    const errors = []
    const log = vi.spyOn(console, 'error').mockImplementation((error) => errors.push(error))
    try {
      for (const key of Object.keys(texts)) t(key)
    } finally {
      log.mockRestore()
    }
    return errors
  }

  it.each(['an {unclosed placeholder', 'name@host', 'one | | many'])('refuses “%s”', (text) => {
    expect(compileErrors({ 'area.part.key': text }).join()).toContain('compilation error')
  })

  it.each(['en', ...TRANSLATED])('compiles every message in %s', (language) => {
    expect(compileErrors(textsOf(language))).toEqual([])
  })
})
