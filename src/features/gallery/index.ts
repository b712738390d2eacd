import { defineAsyncComponent, h, shallowRef, watch } from 'vue'
import type { Job } from '@/api/RunTracker'
import { gzipJson } from '@/base/gzipJson'
import { roomNeeded } from '@/stores/storage/database'
import type { Editor } from '@/stores/editor'
import { useResultViewer } from '@/stores/results/gallery/viewer'
import { t } from '@/stores/text/i18n'
import { useRegions } from '@/stores/shell/regions'
import { useSettings } from '@/stores/settings/settings'
import { useSidebar } from '@/stores/shell/sidebar'
import { useWorkflow } from '@/stores/documents/workflow'
import { GALLERY_TAB, LIMIT_SETTING } from './ids'
import type * as Intake from './intake'

const ENDINGS = ['succeeded', 'failed', 'interrupted']

/** Whatever is missed, as when this cannot load, is found in the server's history later. */
function withIntake(use: (intake: typeof Intake) => unknown): void {
  import('./intake').then(use, console.warn)
}

function followJobs({ api, runs }: Editor): void {
  /** Packed, since thousands of jobs may wait, each with its workflow. */
  const requests = new WeakMap<Job, Promise<Blob | undefined>>()
  api.submissions.on(async ({ request, reply }) => {
    const accepted = await reply.catch(() => undefined)
    const job = accepted && runs.jobs.get(accepted.prompt_id)
    if (job)
      requests.set(
        job,
        gzipJson(request).catch(() => undefined),
      )
  })
  runs.changes.on(({ kind, job }) => {
    if (kind !== 'status' || !ENDINGS.includes(job.status)) return
    withIntake(({ takeIn }) => takeIn(job, requests.get(job)))
  })

  const connection = shallowRef(api.connection)
  api.connectionChanges.on((state) => (connection.value = state))
  watch(
    () => connection.value === 'connected' && useWorkflow().documents.length > 0,
    (isReady) => isReady && withIntake(({ catchUp }) => catchUp()),
  )
}

export function install(editor: Editor): void {
  followJobs(editor)
  roomNeeded.on(() => void import('./room').then(({ giveWay }) => giveWay()).catch(console.warn))
  useSettings().define({
    id: LIMIT_SETTING,
    section: 'running',
    name: () => t('gallery.limit'),
    tooltip: () => t('gallery.limitHint'),
    type: 'combo',
    options: [0.25, 1, 2, 5, 20].map((value) => ({ value, text: `${value} GB` })),
    defaultValue: 2,
  })
  useSidebar().register({
    id: GALLERY_TAB,
    title: () => t('gallery.panel'),
    icon: 'pi pi-image',
    shortcuts: ['A'],
    order: 6,
    component: defineAsyncComponent(() => import('./GalleryPanel.vue')),
  })
  const viewer = useResultViewer()
  const ResultViewer = defineAsyncComponent(() => import('./ResultViewer.vue'))
  useRegions().place('window', () => viewer.viewing && h(ResultViewer, viewer.viewing))
}
