import { watch } from 'vue'
import { t } from '@/stores/text/i18n'
import { useProblems } from '@/stores/editing/problems'
import { useSettings } from '@/stores/settings/settings'
import { useToasts } from '@/stores/shell/toasts'
import { useWorkflow } from '@/stores/documents/workflow'
import { useGroups } from './groups'

const TOPIC = 'problems'
const LIFE_MS = 12_000

/**
 * Says once, when a workflow is opened, what it needs. After that only the count changes, so undo
 * and switching tabs repeat nothing. Returns what to call after each check.
 */
export function announceOnOpening(): () => void {
  const [problems, groups, toasts] = [useProblems(), useGroups(), useToasts()]
  const workflow = useWorkflow()
  const [tellsOfNodes, tellsOfModels] = [
    { id: 'Comfy.Workflow.ShowMissingNodesWarning', name: () => t('problems.announceNodes') },
    { id: 'Comfy.ErrorSystem.ShowMissingModels', name: () => t('problems.announceModels') },
  ].map((setting) =>
    useSettings().define({ ...setting, section: 'workflows', type: 'boolean', defaultValue: true }),
  )
  let isDue = false

  function hush(): void {
    isDue = false
    toasts.dismiss(TOPIC)
  }

  function announce(): void {
    const types = tellsOfNodes.value ? groups.ofKind('missing-node').length : 0
    const models = tellsOfModels.value ? groups.ofKind('missing-model').length : 0
    const losses = groups.doubts.filter(({ weight }) => !weight).length
    const lines = [
      types && t('problems.lacksTypes', { count: types }),
      models && t('problems.lacksModels', { count: models }),
      losses && t('problems.hasLosses', { count: losses }),
    ].filter((line) => line !== 0)
    if (!lines.length) return
    toasts.add({
      topic: TOPIC,
      severity: 'warn',
      summary: t('problems.needsAttention'),
      lines,
      life: LIFE_MS,
      action: { label: t('problems.show'), run: problems.show },
    })
  }

  workflow.closing.on(hush)
  problems.opened.on(() => (isDue = !workflow.active.isDisposable))
  watch(() => problems.isInSight, hush)
  return () => {
    if (isDue && !problems.isInSight) announce()
    isDue = false
  }
}
