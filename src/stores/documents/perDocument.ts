import { computed, shallowReactive, type WritableComputedRef } from 'vue'
import type { WorkflowDocument } from './documents'
import { useWorkflow } from './workflow'

interface PerDocument<Value> {
  /** The value of the document that is in front. */
  current: WritableComputedRef<Value | undefined>
  all: WeakMap<WorkflowDocument, Value | undefined>
}

/** Reactive state that each open document has for itself, and that goes when it is closed. */
export function perDocument<Value>(): PerDocument<Value> {
  const workflow = useWorkflow()
  const all = shallowReactive(new WeakMap<WorkflowDocument, Value | undefined>())
  const current = computed({
    get: () => all.get(workflow.active),
    set: (value) => void all.set(workflow.active, value),
  })
  return { current, all }
}
