/** The members and events of `api` that only packs use. */
import { watch } from 'vue'
import { expectOk, postJson, readJson } from '@/api/http'
import { useWorkflow } from '@/stores/documents/workflow'
import { api, graph } from './editor'
import { addFields } from './litegraph/addMembers'

type Listing = 'queue' | 'history'

const get = (route: string): Promise<unknown> => readJson(api.fetchApi(route))
const post = (route: string, body: unknown): Promise<Response> =>
  expectOk(api.fetchApi(route, postJson(body)))

const members = {
  api_host: location.host,
  initialClientId: api.clientId,

  dispatchCustomEvent: (type: string, detail?: unknown): boolean =>
    api.dispatchEvent(new CustomEvent(type, { detail })),

  /** Only Comfy's cloud has one. */
  getAuthStore: (): Promise<undefined> => Promise.resolve(undefined),

  getUserConfig: () => get('/users'),
  getModelFolders: () => get('/experiment/models'),
  getWorkflowTemplates: () => get('/workflow_templates'),
  viewMetadata: (folder: string, filename: string) =>
    get(`/view_metadata/${encodeURIComponent(folder)}?${new URLSearchParams({ filename })}`),
  getLogs: () => readJson(fetch(api.internalURL('/logs'))),
  getRawLogs: () => readJson(fetch(api.internalURL('/logs/raw'))),
  getFolderPaths: () => readJson(fetch(api.internalURL('/folder_paths'))),

  getSetting: (id: string) => get(`/settings/${encodeURIComponent(id)}`),
  storeSettings: (settings: object) => post('/settings', settings),

  getItems: (listing: Listing) => (listing === 'queue' ? api.getQueue() : api.getHistory()),
  deleteItem: (listing: Listing, id: string) => post(`/${listing}`, { delete: [id] }),
  clearItems: (listing: Listing) => post(`/${listing}`, { clear: true }),

  async listUserData(dir: string, recurse = false, split = false): Promise<unknown> {
    const query = new URLSearchParams({ dir, recurse: String(recurse), split: String(split) })
    const response = await api.fetchApi(`/userdata?${query}`)
    return response.status === 404 ? [] : readJson(response)
  },
}

export type ApiMembers = typeof members

/** The workflow is serialised only if a listener looks at it. */
function announceGraphChange(): void {
  let workflow: unknown
  const detail = { get: () => (workflow ??= graph.serialize()) }
  api.dispatchEvent(Object.defineProperty(new CustomEvent('graphChanged'), 'detail', detail))
}

export function installApiMembers(): void {
  addFields(api, members)
  watch(() => useWorkflow().version, announceGraphChange)
  api.submissions.on(({ request, reply }) => {
    const detail = { number: request.number ?? 0, batchCount: 1 }
    reply.then(
      () => members.dispatchCustomEvent('promptQueued', detail),
      () => {},
    )
  })
}
