import { defineAsyncComponent, h } from 'vue'
import { labelIn } from '@/api/labels'
import { stringifyJson } from '@/base/exactJson'
import type { WorkflowDocument } from '@/stores/documents/documents'
import { batchFixed } from '@/stores/queue/press'
import type { Editor } from '@/stores/editor'
import { t } from '@/stores/text/i18n'
import { useRegions } from '@/stores/shell/regions'
import { useSidebar } from '@/stores/shell/sidebar'
import { useWorkflow } from '@/stores/documents/workflow'
import { useVersions } from './versionStore'

/** Runs that follow each other faster than this make one version. */
const RUN_GAP_MS = 1500

function keepRuns({ api, history }: Editor): void {
  const lastRuns = new WeakMap<WorkflowDocument, { time: number; version?: object }>()
  function keep(document: WorkflowDocument, version: object, text: string): void {
    const last = lastRuns.get(document)
    const isInRow = last && Date.now() - last.time < RUN_GAP_MS
    lastRuns.set(document, { time: Date.now(), version: isInRow ? last.version : version })
    if (!isInRow && last?.version !== version) void useVersions().keep(document, text, 'run')
  }

  batchFixed.on(keep)
  // A prompt that a pack queues by itself is in no batch.
  api.submissions.on(({ request: { extra_data } }) => {
    const [{ owner, batch }, sent] = [labelIn(extra_data), extra_data.extra_pnginfo?.workflow]
    const document = useWorkflow().active
    if (batch || !sent || owner !== document.key) return
    history.commit()
    keep(document, document.version, stringifyJson(sent))
  })
}

export function install(editor: Editor): void {
  const [workflow, versions] = [useWorkflow(), useVersions()]
  keepRuns(editor)
  workflow.saved.on((document, text) => {
    // Whatever was kept before the first save now belongs to the file.
    if (document.file) void versions.move(document.key, document.file.path)
    void versions.keep(document, text, 'saved')
  })
  workflow.fileMoved.on(versions.move)

  useSidebar().register({
    id: 'versions',
    title: () => t('versions.panel'),
    icon: 'pi pi-history',
    order: 60,
    component: defineAsyncComponent(() => import('./VersionsPanel.vue')),
  })
  const DiffOverlay = defineAsyncComponent(() => import('./DiffOverlay.vue'))
  useRegions().place('graph', () => versions.compared && h(DiffOverlay), 90)
}
