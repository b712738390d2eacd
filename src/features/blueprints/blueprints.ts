/** The blueprints that the user has published, and those that the server and its packs offer. */
import { expectOk, readJson } from '@/api/http'
import type { UserFileInfo } from '@/api/protocol'
import { asRecord, asText } from '@/api/untrusted'
import { parseJson } from '@/base/exactJson'
import { useEditor } from '@/stores/editor'
import { t } from '@/stores/text/i18n'
import { copyOfWorkflow } from '@/workflow/editing/readCopy'
import { detailsOf } from './blueprintFiles'
import { placerOf, type SavedPart } from './parts'

const FOLDER = 'subgraphs'
const FETCHES_AT_ONCE = 3

export interface Blueprint {
  /** Changes when the file does. */
  revision: string
  id: string
  title: string
  pack: string
  read(): Promise<unknown>
  remove?(): Promise<void>
}

const pathOf = (name: string): string => `${FOLDER}/${name}.json`

const inFolder = (userFiles: UserFileInfo[]): UserFileInfo[] =>
  userFiles
    .filter(({ path }) => path.startsWith(`${FOLDER}/`))
    .map((file) => ({ ...file, path: file.path.slice(FOLDER.length + 1) }))

/** Picks them from `userFiles` if those are known, and else asks for their folder. */
export async function listOwnBlueprints(userFiles?: UserFileInfo[]): Promise<Blueprint[]> {
  const { api } = useEditor()
  const files = userFiles ? inFolder(userFiles) : await api.listUserDataFullInfo(FOLDER)
  return files
    .filter(({ path }) => path.endsWith('.json'))
    .map(({ path, modified, size }) => {
      const title = path.slice(0, -'.json'.length)
      return {
        revision: `${path} ${modified} ${size}`,
        id: `SubgraphBlueprint.${title}`,
        title,
        pack: t('blueprints.own'),
        read: () => readJson(api.getUserData(pathOf(title), { cache: 'no-cache' })),
        remove: async () => void (await expectOk(api.deleteUserData(pathOf(title)))),
      }
    })
}

export async function listServerBlueprints(): Promise<Blueprint[]> {
  const { api } = useEditor()
  const response = await api.fetchApi('/global_subgraphs')
  const listing = response.status === 404 ? {} : asRecord(await readJson(response))
  return Object.entries(listing).map(([key, value]) => {
    const { name, source, info } = asRecord(value)
    const pack = source === 'custom_node' ? asText(asRecord(info).node_pack) : undefined
    return {
      revision: key,
      id: `SubgraphBlueprint.${key}`,
      title: asText(name) ?? key,
      pack: pack?.replace(/^custom_nodes\./, '') ?? t('catalogue.core'),
      async read() {
        const answer = await readJson(api.fetchApi(`/global_subgraphs/${encodeURIComponent(key)}`))
        const { data } = asRecord(answer)
        return typeof data === 'string' ? parseJson(data) : data
      },
    }
  })
}

/** Without `file`, an entry that can be found by its name and added all the same. */
export function partOf({ id, title, pack, read, remove }: Blueprint, file?: unknown): SavedPart {
  const { category, ...details } = detailsOf(file)
  return {
    ...details,
    id,
    title,
    pack,
    category: [t('blueprints.category'), category ?? []].flat().join('/'),
    prepare: async () => placerOf(copyOfWorkflow(file ?? (await read()))),
    remove,
  }
}

/** A few at a time, so that the connections to the server stay free for the user's own work. */
export async function describeAll(
  blueprints: Blueprint[],
  described: Map<string, SavedPart>,
): Promise<void> {
  const waiting = blueprints.filter(({ revision }) => !described.has(revision))
  async function work(): Promise<void> {
    for (let blueprint; (blueprint = waiting.shift());) {
      // One that cannot be read stays in the list, and says why when it is added.
      const file = await blueprint.read().catch(() => undefined)
      described.set(blueprint.revision, partOf(blueprint, file))
    }
  }
  await Promise.all(Array.from({ length: FETCHES_AT_ONCE }, work))
}

export async function storeBlueprint(blueprint: object, name: string): Promise<void> {
  await useEditor().api.storeUserData(pathOf(name), blueprint)
}
