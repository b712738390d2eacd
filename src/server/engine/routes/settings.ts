import fs from 'node:fs/promises'
import { join } from 'node:path'
import { Hono } from 'hono'
import { copyValue, isRecord, parseJson, stringifyJson } from '@/base/exactJson'
import { codeOf } from '../../errors'
import { writeAtomically, type DataFolder } from '../storage/DataFolder'
import { anyObject, parseRequestJson, readJson, sendJson } from './json'

type Settings = Record<string, unknown>

function parseSettings(text: string): Settings | undefined {
  try {
    const settings = parseJson(text.replace(/^\ufeff/, ''))
    return isRecord(settings) ? settings : undefined
  } catch {
    return undefined
  }
}

export function settingsRoutes(data: DataFolder): Hono {
  const file = join(data.folder('user'), 'comfy.settings.json')

  /** A damaged file is set aside, since the next change would otherwise overwrite it. */
  async function load(): Promise<Settings> {
    const text = await fs.readFile(file, 'utf8').catch((error: unknown) => {
      if (codeOf(error) === 'ENOENT') return '{}'
      throw error
    })
    const settings = parseSettings(text)
    if (settings) return settings
    const aside = `${file}.damaged-${Date.now()}`
    await fs.rename(file, aside)
    console.error(`The settings could not be read, so they start afresh. The old file is ${aside}.`)
    return {}
  }

  const read = (): Promise<Settings> => data.exclusively(load)

  const update = (changes: Settings): Promise<void> =>
    data.exclusively(async () => {
      const settings = await load()
      for (const id of Object.keys(changes)) copyValue(changes, id, settings)
      await writeAtomically(file, stringifyJson(settings, 4))
    })

  return new Hono()
    .get('/settings', async (c) => sendJson(c, await read()))
    .get('/settings/:id', async (c) => {
      const [settings, id] = [await read(), c.req.param('id')]
      return sendJson(c, Object.hasOwn(settings, id) ? settings[id] : null)
    })
    .post('/settings', async (c) => {
      await update(await readJson(c, anyObject))
      return c.body(null)
    })
    .post('/settings/:id', async (c) => {
      await update({ [c.req.param('id')]: parseRequestJson(await c.req.text()) })
      return c.body(null)
    })
}
