import { computed, type ComputedRef } from 'vue'
import { useEditor } from '@/stores/editor'
import { useWorkflow } from '@/stores/documents/workflow'
import {
  readAppData,
  resolveInputs,
  resolveOutputs,
  type AppInput,
  type AppOutput,
} from './appData'
import { hasApp } from './authoring'
import { outputCandidates, suggestApp } from './candidates'
import { distinctLabels } from './labels'

export interface LabelledInput extends AppInput {
  label: string
}

export interface App {
  inputs: LabelledInput[]
  outputs: AppOutput[]
  /** What the results come from: with no outputs chosen, all of them. */
  shownOutputs: AppOutput[]
  isSuggested: boolean
  opensAsApp: boolean
}

/** The app of the workflow that is in front, as of its latest edit. */
export function useApp(): ComputedRef<App> {
  const { graph } = useEditor()
  const workflow = useWorkflow()
  return computed(() => {
    void workflow.version
    const isSuggested = !hasApp(graph)
    const data = isSuggested ? suggestApp(graph) : readAppData(graph)
    const inputs = resolveInputs(graph, data.inputs)
    const labels = distinctLabels(inputs)
    const outputs = resolveOutputs(graph, data.outputs)
    const everyOutput = () => outputCandidates(graph).map(({ id }) => id)
    return {
      inputs: inputs.map((input, index) => ({ ...input, label: labels[index] })),
      outputs,
      shownOutputs: outputs.length ? outputs : resolveOutputs(graph, everyOutput()),
      isSuggested,
      opensAsApp: graph.extra.linearMode === true,
    }
  })
}
