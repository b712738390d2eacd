/** The client of ComfyUI-Manager 4, which installs node packs on the server. */
import { createUuid } from '@/base/uuid'
import type { ComfyApi } from './ComfyApi'
import { ApiError } from './errors'
import { expectOk, postJson, readJson } from './http'
import { asList, asRecord, asText } from './untrusted'

/** In `legacy` mode the Manager has another API, which only its own scripts speak. */
export type ManagerState = 'absent' | 'legacy' | 'ready'

export interface InstalledPack {
  /** Of its folder, less the `@version` that a disabled pack's has. */
  name: string
  version: string
  /** Its name in the registry. A pack from elsewhere has none. */
  id?: string
  /** `owner/name`, for a pack that came from GitHub. */
  repository?: string
  isEnabled: boolean
}

export type PackTask =
  { kind: 'install'; id: string } | { kind: 'update' | 'enable' | 'disable'; pack: InstalledPack }

export type TaskOutcome =
  /** `skipped` found nothing to do. The server forgot a `lost` task, as it does in a restart. */
  { status: 'done' | 'skipped' | 'refused' | 'lost' } | { status: 'failed'; reason: string }

const POLL_MS = 3000

function paramsOf(task: PackTask): object {
  if (task.kind === 'install') {
    const version = 'latest'
    return { id: task.id, version, selected_version: version, mode: 'cache', channel: 'default' }
  }
  const { id, name, version } = task.pack
  if (task.kind === 'enable') return { cnr_id: id ?? name }
  if (task.kind === 'disable') return { node_name: id ?? name, is_unknown: !id }
  return { node_name: id ?? name, node_ver: id ? version : 'unknown' }
}

function outcomeOf(record: unknown): TaskOutcome | undefined {
  const { result, status } = asRecord(record)
  const { status_str, messages } = asRecord(status)
  if (status_str === 'success') return { status: 'done' }
  if (status_str === 'skip') return { status: 'skipped' }
  if (status_str === undefined) return undefined
  // The security rules refuse a task with this one word, and give their reason only to the log.
  const reasons = [result, ...asList(messages)].filter((text) => asText(text) && text !== 'failed')
  return reasons.length
    ? { status: 'failed', reason: [...new Set(reasons)].join('\n') }
    : { status: 'refused' }
}

export class Manager {
  constructor(private readonly api: ComfyApi) {}

  async detect(): Promise<ManagerState> {
    // A server has this flag whether the Manager is on or not, but none without it has a Manager.
    const features = await readJson(this.api.fetchApi('/features')).catch(() => undefined)
    if (features && !asRecord(asRecord(features).extension).manager) return 'absent'
    const response = await this.api.fetchApi('/v2/manager/version')
    if (response.status === 404) return 'absent'
    await expectOk(response)
    const mode = await this.get('/manager/is_legacy_manager_ui')
    return mode.is_legacy_manager_ui ? 'legacy' : 'ready'
  }

  /** Which pack has which node types, as `PackIndex` reads it. */
  mappings(): Promise<Record<string, unknown>> {
    return this.get('/customnode/getmappings?mode=cache')
  }

  /** @param when `imported` gives the packs as they were when the server started. */
  async installed(when: 'default' | 'imported' = 'default'): Promise<InstalledPack[]> {
    const packs = await this.get(`/customnode/installed?mode=${when}`)
    return Object.entries(packs).map(([folder, given]) => {
      const name = folder.replace(/@[^@]*$/, '')
      const { ver, cnr_id, aux_id, enabled } = asRecord(given)
      const [id, repository] = [asText(cnr_id), asText(aux_id)]
      return { name, version: asText(ver) ?? '', id, repository, isEnabled: enabled !== false }
    })
  }

  /** Why the pack did not load when the server started, if it did not. */
  async importFailure({ id, repository }: InstalledPack): Promise<string | undefined> {
    const about = id ? { cnr_id: id } : { url: `https://github.com/${repository}` }
    const response = await this.post('/customnode/import_fail_info', about)
    if (response.status === 400) return undefined
    const failure = await readJson(response)
    return asText(failure) ?? asText(asRecord(failure).msg) ?? JSON.stringify(failure)
  }

  /** Resolves when the task is over, which can take minutes. */
  async perform(task: PackTask): Promise<TaskOutcome> {
    const id = createUuid()
    const { clientId: client_id, messages } = this.api
    let stopListening = (): void => {}
    const heard = new Promise<TaskOutcome | undefined>((resolve) => {
      stopListening = messages.on(({ type, data }) => {
        if (type === 'cm-task-completed' && asRecord(data).ui_id === id) resolve(outcomeOf(data))
      })
    })
    try {
      const request = { ui_id: id, client_id, kind: task.kind, params: paramsOf(task) }
      await expectOk(this.post('/manager/queue/task', request))
      await expectOk(this.post('/manager/queue/start'))
      return await this.awaitOutcome(id, heard)
    } finally {
      stopListening()
    }
  }

  /**
   * Resolves once the server is back.
   *
   * @throws ApiError with the status 403 if the security level forbids it.
   */
  async restart(): Promise<void> {
    let stopListening = (): void => {}
    const isBack = new Promise<void>((resolve) => {
      stopListening = this.api.connectionChanges.on((state) => state === 'connected' && resolve())
    })
    try {
      await expectOk(this.post('/manager/reboot')).catch((error: unknown) => {
        // A server that restarts drops the connection, which a proxy reports as a bad gateway.
        if (error instanceof ApiError && error.status && error.status < 502) throw error
      })
      await isBack
    } finally {
      stopListening()
    }
  }

  /** The socket may drop the news, so the server is asked as well. */
  private async awaitOutcome(
    id: string,
    heard: Promise<TaskOutcome | undefined>,
  ): Promise<TaskOutcome> {
    for (;;) {
      const pause = new Promise<undefined>((resolve) => setTimeout(resolve, POLL_MS))
      const outcome = await Promise.race([heard.then((news) => news ?? pause), pause])
      const known = outcome ?? (await this.lookUp(id).catch(() => undefined))
      if (known) return known
    }
  }

  private async lookUp(id: string): Promise<TaskOutcome | undefined> {
    // In this order, or a task could end between the two answers and be in neither.
    const queue = await this.get(`/manager/queue/status?client_id=${this.api.clientId}`)
    const history = asRecord((await this.get(`/manager/queue/history?ui_id=${id}`)).history)
    const isBusy = queue.is_processing || queue.in_progress_count || queue.pending_count
    return outcomeOf(history[id] ?? history) ?? (isBusy ? undefined : { status: 'lost' })
  }

  private async get(route: string): Promise<Record<string, unknown>> {
    return asRecord(await readJson(this.api.fetchApi(`/v2${route}`)))
  }

  private post(route: string, body: object = {}): Promise<Response> {
    return this.api.fetchApi(`/v2${route}`, postJson(body))
  }
}
