/** Node templates: one file of user data that lists `{ name, data }`, with a copy as JSON text. */
import { expectOk } from '@/api/http'
import type { UserFileInfo } from '@/api/protocol'
import { asList, asRecord, asText } from '@/api/untrusted'
import { parseJson, stringifyJson } from '@/base/exactJson'
import { useEditor } from '@/stores/editor'
import { t } from '@/stores/text/i18n'
import type { Copy } from '@/workflow/editing/copying'
import { readCopy } from '@/workflow/editing/readCopy'
import { placerOf, type SavedPart } from './parts'

const FILE = 'comfy.templates.json'

function parsed(text: unknown): unknown {
  try {
    return parseJson(typeof text === 'string' ? text : stringifyJson(text))
  } catch {
    return undefined
  }
}

/** Throws for a file that is no list, so that saving never replaces what could be rescued. */
async function readTemplates(): Promise<unknown[]> {
  const response = await useEditor().api.getUserData(FILE, { cache: 'no-cache' })
  if (response.status === 404) return []
  const templates = parsed((await (await expectOk(response)).text()) || '[]')
  if (!Array.isArray(templates)) throw new Error(t('blueprints.templatesDamaged', { file: FILE }))
  return templates
}

/** Starts from the file as it is now, which another window may have changed. */
async function changeTemplates(change: (templates: unknown[]) => unknown[]): Promise<void> {
  await useEditor().api.storeUserData(FILE, change(await readTemplates()))
}

async function removeTemplate(name: unknown, data: unknown): Promise<void> {
  const isIt = (other: unknown): boolean =>
    asRecord(other).name === name && stringifyJson([asRecord(other).data]) === stringifyJson([data])
  await changeTemplates((templates) => {
    const index = templates.findIndex(isIt)
    return templates.filter((_, at) => at !== index)
  })
}

export async function listTemplates(userFiles?: UserFileInfo[]): Promise<SavedPart[]> {
  if (userFiles?.every(({ path }) => path !== FILE)) return []
  const ids = new Set<string>()
  return (await readTemplates()).map(asRecord).map(({ name, data }, index) => {
    const title = asText(name) ?? t('blueprints.unnamed')
    const id = ids.has(title) ? `${title}.${index}` : title
    ids.add(id)
    return {
      id: `NodeTemplate.${id}`,
      title,
      category: t('blueprints.templateCategory'),
      pack: t('blueprints.ownTemplates'),
      description: t('blueprints.nodeCount', {
        count: asList(asRecord(parsed(data)).nodes).length,
      }),
      inputs: [],
      outputs: [],
      prepare: () => placerOf(readCopy(parsed(data))),
      remove: () => removeTemplate(name, data),
    }
  })
}

export async function storeTemplate(copy: Copy, name: string): Promise<void> {
  const ids = new Set(copy.nodes.map(({ id }) => id))
  const links = copy.links.filter((link) => ids.has(link.origin_id))
  const data = stringifyJson({ ...copy, links, sourceGraph: undefined })
  await changeTemplates((templates) => [...templates, { name, data }])
}
