/** What start-up needs from the server, and what stands in for that while the server is away. */
import { until, useLocalStorage } from '@vueuse/core'
import type { ComfyApi } from '@/api/ComfyApi'
import { stringifyJson } from '@/base/exactJson'
import type { NodeDefs } from '@/nodes'
import { t } from '@/stores/text/i18n'
import { keepAsLastSeen, lastSeenDefinitions, lastSeenSettings } from '@/stores/storage/lastSeen'
import { useNodeDefs } from '@/stores/nodes/nodeDefs'
import { useSettings } from '@/stores/settings/settings'
import { useToasts } from '@/stores/shell/toasts'
import { useUsers } from '@/stores/server/users'
import { listScripts, wantedScripts } from './hooks/loadScripts'
import type { ComfyApp } from './ComfyApp'

const RETRY_MS = 2000
const USUAL_PATIENCE_MS = 8000
/** How long the definitions last took, if that was long: a server with many packs is always slow. */
const slowAnswerMs = useLocalStorage('weft.slowAnswerMs', 0, { writeDefaults: false })
/** A server that has not answered after this long counts as away. */
const PATIENCE_MS = Math.max(USUAL_PATIENCE_MS, 2 * slowAnswerMs.value || 0)

interface Answers {
  defs: NodeDefs
  /** The routes of the packs' scripts, or why there are none. */
  scripts: string[] | Error
}

function noteTrouble(): void {
  if (useNodeDefs().state === 'loading') useNodeDefs().state = 'failed'
}

const whenReady = (): Promise<unknown> => until(() => useNodeDefs().state).toBe('ready')

/** Keeps asking until the server answers. A request that hangs may still be the one that does. */
export function fetchDefinitions(api: ComfyApi): Promise<NodeDefs> {
  return new Promise((resolve) => {
    let timer: ReturnType<typeof setTimeout> | undefined
    let isAnswered = false

    function askIn(delay: number, patience: number): void {
      clearTimeout(timer)
      if (!isAnswered) timer = setTimeout(() => ask(patience), delay)
    }

    function ask(patience: number): void {
      // Ever more rarely, as a slow server is only made slower by being asked again.
      askIn(patience, patience * 2)
      const start = performance.now()
      api.getNodeDefs().then(
        (defs) => {
          const ms = Math.round(performance.now() - start)
          slowAnswerMs.value = ms > USUAL_PATIENCE_MS / 2 ? ms : 0
          isAnswered = true
          clearTimeout(timer)
          resolve(defs)
        },
        () => {
          if (!isAnswered) noteTrouble()
          askIn(RETRY_MS, patience)
        },
      )
    }
    ask(2 * PATIENCE_MS)
  })
}

/** Packs wrap `getNodeDefs` to see the definitions, which were fetched before they had loaded. */
export function answerNextRequestWith(api: ComfyApi, defs: NodeDefs): void {
  const fetchAfresh = api.getNodeDefs.bind(api)
  const held = [defs]
  api.getNodeDefs = async () => held.pop() ?? fetchAfresh()
}

/** Asks at once, and once more if there is no answer by the time that the definitions are in. */
async function askBeside<Answer>(
  definitions: Promise<unknown>,
  ask: () => Promise<Answer>,
): Promise<Answer | Error> {
  const attempt = (): Promise<Answer | Error> =>
    new Promise((resolve) => {
      const timer = setTimeout(() => resolve(new Error(t('shell.noServer'))), PATIENCE_MS)
      void ask()
        .then(resolve, resolve)
        .finally(() => clearTimeout(timer))
    })
  const first = await attempt()
  return first instanceof Error ? definitions.then(attempt) : first
}

async function greet(api: ComfyApi, definitions: Promise<NodeDefs>): Promise<Answers> {
  const [settings, users] = [useSettings(), useUsers()]
  const [defs, scripts] = await Promise.all([
    definitions,
    askBeside(definitions, () => listScripts(api)),
    askBeside(definitions, settings.load),
    askBeside(definitions, users.load),
  ])
  await until(() => users.mustChoose).toBe(false)
  if (!settings.isLoaded) settings.adopt(await lastSeenSettings())
  return { defs, scripts }
}

async function lastSeenOnceAway(isAnswered: () => boolean): Promise<NodeDefs | undefined> {
  const [nodeDefs, settings] = [useNodeDefs(), useSettings()]
  await until(() => nodeDefs.state).not.toBe('loading', { timeout: PATIENCE_MS })
  if (isAnswered()) return undefined
  const [defs, stored] = await Promise.all([lastSeenDefinitions(), lastSeenSettings()])
  if (isAnswered() || useUsers().mustChoose) return undefined
  if (!defs) return void noteTrouble()
  nodeDefs.isStale = true
  if (!settings.isLoaded) settings.adopt(stored)
  return defs
}

async function takeUp(app: ComfyApp, { defs, scripts }: Answers): Promise<void> {
  await whenReady()
  useNodeDefs().isStale = false
  answerNextRequestWith(app.api, defs)
  await app.refreshComboInNodes()
  await useSettings().storeUnsaved()
  // Packs' scripts must run before the first node is made, so it is too late for them.
  if (scripts instanceof Error || !wantedScripts(scripts).length) return
  useToasts().add({
    severity: 'warn',
    summary: t('connection.packsWaiting'),
    detail: t('connection.packsWaitingHint'),
    isLasting: true,
    action: { label: t('connection.reload'), run: () => location.reload() },
  })
}

function keepLastSeen(api: ComfyApi): void {
  const settings = useSettings()
  const ready = whenReady()
  const keepSettings = (): void =>
    keepAsLastSeen('settings', () => stringifyJson(Object.fromEntries(settings.values)))
  api.definitionTexts.on((text) => void ready.then(() => keepAsLastSeen('definitions', () => text)))
  void ready.then(() => {
    keepSettings()
    settings.changed.on(keepSettings)
  })
}

/** Resolves once the settings are in and there are definitions to open on, fresh or last seen. */
export async function reachServer(app: ComfyApp, definitions: Promise<NodeDefs>): Promise<Answers> {
  keepLastSeen(app.api)
  let isAnswered = false
  const fresh = greet(app.api, definitions).finally(() => (isAnswered = true))
  const lastSeen = lastSeenOnceAway(() => isAnswered).then((defs) => {
    if (!defs) return fresh
    fresh
      .then((answers) => takeUp(app, answers))
      .catch((error) => useToasts().fail(t('connection.notTakenUp'), error))
    return { defs, scripts: [] }
  })
  return Promise.race([fresh, lastSeen])
}
