import { defineStore } from 'pinia'
import { computed, shallowReactive, shallowRef } from 'vue'
import { ApiError } from '@/api/errors'
import {
  Manager,
  type InstalledPack,
  type ManagerState,
  type PackTask,
  type TaskOutcome,
} from '@/api/manager'
import { messageOf } from '@/base/messages'
import { useDialogs } from '@/stores/shell/dialogs'
import { useEditor } from '@/stores/editor'
import { t } from '@/stores/text/i18n'
import { useToasts, type ToastMessage } from '@/stores/shell/toasts'
import { isSamePack, PackIndex, type KnownPack } from './PackIndex'

const TOPIC = 'manager'

const FAILURES = {
  install: (pack: string) => t('manager.notInstalled', { pack }),
  update: (pack: string) => t('manager.notUpdated', { pack }),
  enable: (pack: string) => t('manager.notEnabled', { pack }),
  disable: (pack: string) => t('manager.notDisabled', { pack }),
}

/** What a restart would load of a pack. */
const imprintOf = ({ id, name, version }: InstalledPack): string => `${id ?? name} ${version}`

function reasonOf(task: PackTask, outcome: TaskOutcome): string {
  if (outcome.status === 'failed') return outcome.reason
  if (outcome.status === 'lost') return t('manager.lost')
  return task.kind === 'install' ? t('manager.installRefused') : t('manager.seeLog')
}

export const useManager = defineStore('manager', () => {
  const { api, runs } = useEditor()
  const [dialogs, toasts] = [useDialogs(), useToasts()]
  const client = new Manager(api)
  const state = shallowRef<ManagerState | 'unknown' | 'failed'>('unknown')
  const failure = shallowRef('')
  const index = shallowRef(new PackIndex())
  const installed = shallowRef<InstalledPack[]>([])
  const running = shallowRef(new Set<string>())
  /** The registry ids, or else folder names, of the packs that a task is under way for. */
  const busy = shallowReactive(new Set<string>())
  const isRestarting = shallowRef(false)
  /** The latest outcome. The dialog shows it while it is open, as it would lie over a toast. */
  const news = shallowRef<ToastMessage>()
  const isDialogOpen = shallowRef(false)
  let loading: Promise<void> | undefined

  const awaitsRestart = (pack: InstalledPack): boolean =>
    pack.isEnabled !== running.value.has(imprintOf(pack))
  const needsRestart = computed(() => installed.value.some(awaitsRestart))
  const installedAs = (known: KnownPack): InstalledPack | undefined =>
    installed.value.find((pack) => isSamePack(pack, known))

  async function listPacks(): Promise<void> {
    const [now, atStart] = await Promise.all([client.installed(), client.installed('imported')])
    installed.value = now.sort((a, b) => a.name.localeCompare(b.name))
    running.value = new Set(atStart.filter(({ isEnabled }) => isEnabled).map(imprintOf))
  }

  async function load(): Promise<void> {
    try {
      const found = await client.detect()
      if (found === 'ready') {
        const [mappings] = await Promise.all([client.mappings(), listPacks()])
        index.value = new PackIndex(mappings)
      }
      state.value = found
    } catch (error) {
      state.value = 'failed'
      failure.value = messageOf(error)
    }
  }

  const reload = (): Promise<void> => (loading = load())
  const loadOnce = (): Promise<void> => loading ?? reload()
  // The server may come back with the Manager turned on, or with other packs.
  api.addEventListener('reconnected', () => isRestarting.value || reload())

  function tell(message: ToastMessage): void {
    news.value = message
    if (!isDialogOpen.value) toasts.add({ ...message, topic: TOPIC })
  }

  const fail = (summary: string, cause: unknown): void =>
    tell({ severity: 'error', summary, detail: messageOf(cause) })

  function tellOfSuccess(pack: string, { status }: TaskOutcome): void {
    if (status === 'skipped') return tell({ summary: t('manager.unchanged', { pack }), life: 4000 })
    tell({
      severity: 'success',
      summary: t('manager.changed', { pack }),
      life: 15_000,
      action: { label: t('manager.restart'), run: restart },
    })
  }

  /** The Manager reports every `enable` as a success, so only its list can tell. */
  const isEnabled = (key: string): boolean =>
    installed.value.some((pack) => pack.isEnabled && (pack.id ?? pack.name) === key)

  async function perform(task: PackTask, title: string): Promise<void> {
    const key = task.kind === 'install' ? task.id : (task.pack.id ?? task.pack.name)
    busy.add(key)
    try {
      const outcome = await client.perform(task)
      await listPacks().catch(reload)
      if (outcome.status !== 'done' && outcome.status !== 'skipped')
        fail(FAILURES[task.kind](title), reasonOf(task, outcome))
      else if (task.kind === 'enable' && !isEnabled(key))
        fail(FAILURES.enable(title), t('manager.stillDisabled'))
      else tellOfSuccess(title, outcome)
    } catch (error) {
      fail(FAILURES[task.kind](title), error)
    } finally {
      busy.delete(key)
    }
  }

  async function install({ key: id, title }: KnownPack): Promise<void> {
    const isWanted = await dialogs.confirm({
      title: t('manager.installTitle', { pack: title }),
      message: t('manager.installHint', { id }),
      action: t('manager.install'),
    })
    if (isWanted) await perform({ kind: 'install', id }, title)
  }

  const change = (kind: 'update' | 'enable' | 'disable', pack: InstalledPack): Promise<void> =>
    perform({ kind, pack }, pack.name)

  /** Packs' scripts run only at start-up, so the page is loaded again once the server is back. */
  async function restart(): Promise<void> {
    const cutShort = runs.queueCount + busy.size
    const isWanted = await dialogs.confirm({
      title: t('manager.restartTitle'),
      message: [t('manager.restartHint'), cutShort && t('manager.cutShort', { count: cutShort })]
        .filter(Boolean)
        .join('\n'),
      action: t('manager.restartNow'),
      isDestructive: cutShort > 0,
    })
    if (!isWanted) return
    isRestarting.value = true
    tell({
      summary: t('manager.restarting'),
      detail: t('manager.restartingHint'),
      isLasting: true,
    })
    try {
      await client.restart()
      location.reload()
    } catch (error) {
      const isRefused = error instanceof ApiError && error.status === 403
      fail(t('manager.notRestarted'), isRefused ? t('manager.restartRefused') : error)
    } finally {
      isRestarting.value = false
    }
  }

  return {
    state,
    failure,
    index,
    installed,
    busy,
    needsRestart,
    isRestarting,
    news,
    isDialogOpen,
    awaitsRestart,
    installedAs,
    importFailure: (pack: InstalledPack) => client.importFailure(pack),
    loadOnce,
    reload,
    install,
    change,
    restart,
  }
})
