import { computed, type ComputedRef } from 'vue'
import type { Widget } from '@/graph'
import { useEditor } from '@/stores/editor'
import { t } from '@/stores/text/i18n'
import { useProblems } from '@/stores/editing/problems'
import { nodesOnPath } from '@/workflow'
import { heldValue } from '@/workflow/check/heldValue'
import type { AppInput } from './appData'

interface Complaints {
  /** What the user can mend in the form. */
  ofFields: Map<Widget, string>
  others: string[]
}

/** What stands in the way of a run, or went wrong in the last one. */
export function useComplaints(inputs: () => AppInput[]): ComputedRef<Complaints> {
  const { graph } = useEditor()
  const problems = useProblems()
  return computed(() => {
    const fields = new Set(inputs().map(({ widget }) => widget))
    const [ofFields, others] = [new Map<Widget, string>(), new Set<string>()]
    function file(id = '', input = '', message: string, atField = message): void {
      const widget = heldValue(graph, id, input)?.widget
      const node = nodesOnPath(graph, id).at(-1)?.getTitle()
      if (widget && fields.has(widget)) ofFields.set(widget, atField)
      else others.add(node ? t('run.faultAt', { node, message }) : message)
    }
    for (const { executionId, inputName, message } of problems.serverFaults)
      file(executionId, inputName, message)
    for (const { severity, kind, nodeId, input, message } of problems.found) {
      const atField = kind === 'missing-file' ? t('appMode.needsFile') : message
      if (severity === 'error') file(nodeId, input, message, atField)
    }
    return { ofFields, others: [...others] }
  })
}
