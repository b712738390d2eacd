import { readJson } from '@/api/http'
import { isRecord } from '@/base/exactJson'
import { useEditor } from '@/stores/editor'

export interface Model {
  /** The kind, such as `checkpoints`. */
  folder: string
  /** As loaders list it, with any subfolders. */
  name: string
  /** In bytes. */
  size?: number
}

/** The server lists these beside the model folders. */
const NOT_MODELS = ['configs', 'custom_nodes']

export async function fetchModels(): Promise<Model[]> {
  const { api } = useEditor()
  const folders = await readJson<{ name: string }[]>(api.fetchApi('/experiment/models'))
  const names = folders.map(({ name }) => name).filter((name) => !NOT_MODELS.includes(name))
  const lists = await Promise.all(
    names.map(async (folder) => (await api.getModels(folder)).map((file) => ({ ...file, folder }))),
  )
  // A folder can have several paths, and a name counts once.
  return [
    ...new Map(lists.flat().map((model) => [`${model.folder}/${model.name}`, model])).values(),
  ]
}

/** The header of a safetensors file, as pairs of text. Other files have none. */
export async function fetchMetadata({ folder, name }: Model): Promise<[string, string][]> {
  const route = `/view_metadata/${encodeURIComponent(folder)}?filename=${encodeURIComponent(name)}`
  const response = await useEditor().api.fetchApi(route)
  const metadata = response.status === 404 ? undefined : await readJson(response)
  return Object.entries(isRecord(metadata) ? metadata : {}).map(([key, value]) => [
    key,
    String(value),
  ])
}
