import { defineAsyncComponent, h } from 'vue'
import { stringifyJson } from '@/base/exactJson'
import type { Editor } from '@/stores/editor'
import { t } from '@/stores/text/i18n'
import { useRegions } from '@/stores/shell/regions'
import { useSidebar } from '@/stores/shell/sidebar'
import { useWorkflow } from '@/stores/documents/workflow'
import { useVersions } from './versionStore'

/** The runs of a batch follow each other faster than this, and make one version. */
const BATCH_GAP_MS = 1500

function keepRuns({ api, history }: Editor): void {
  const workflow = useWorkflow()
  let last: { key: string; time: number; version?: object } | undefined
  api.submissions.on(({ request }) => {
    const sent = request.extra_data?.extra_pnginfo?.workflow
    const document = workflow.active
    if (last?.key !== document.key) last = undefined
    const isOfBatch = last && Date.now() - last.time < BATCH_GAP_MS
    if (!isOfBatch) history.commit()
    const isRepeat = isOfBatch || last?.version === document.version
    last = {
      key: document.key,
      time: Date.now(),
      version: isOfBatch ? last?.version : document.version,
    }
    if (sent && !isRepeat) void useVersions().keep(document, stringifyJson(sent), 'run')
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
