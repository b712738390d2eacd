import { defineStore } from 'pinia'
import { markRaw, shallowRef } from 'vue'
import { FallbackStore } from '@/api/outbox/FallbackStore'
import { Outbox } from '@/api/outbox/Outbox'
import { messageOf } from '@/base/messages'
import { useWorkflow } from '../documents/workflow'
import { useEditor } from '../editor'
import { useToasts } from '../shell/toasts'
import { storageScope } from '../storage/database'
import { t } from '../text/i18n'
import { OutboxDatabase } from './OutboxDatabase'
import { preparations } from './preparations'

/** This browser's outbox, and how far it has got. */
export const useOutbox = defineStore('outbox', () => {
  const { api, graph, runs } = useEditor()
  const workflow = useWorkflow()
  const store = new FallbackStore(new OutboxDatabase(storageScope()))
  const outbox = new Outbox(api, runs, {
    store,
    isOpen: (owner) => workflow.documents.some(({ key }) => key === owner),
    // A prompt that a pack queues by itself belongs to the workflow in front, if it carries that.
    labelFor: (id) => (id === graph.id ? { owner: workflow.key, name: workflow.name } : undefined),
  })
  /** Over the batches that have jobs to send. */
  const progress = shallowRef<{ sent: number; size: number }>()
  /** Why they have to wait. */
  const hindrance = shallowRef<string>()
  let isCountDue = false

  const unsentJobs = () =>
    runs.activeJobs.filter(({ isUnsent, status }) => isUnsent && status === 'waiting')

  function count(): void {
    isCountDue = false
    const unsent = unsentJobs()
    const sizes = new Map(unsent.map(({ id, batch }) => [batch?.id ?? id, batch?.size ?? 1]))
    const size = [...sizes.values()].reduce((sum, each) => sum + each, 0)
    progress.value = unsent.length ? { sent: size - unsent.length, size } : undefined
  }

  runs.changes.on(({ kind }) => {
    if (kind !== 'queue' || isCountDue) return
    isCountDue = true
    queueMicrotask(count)
  })
  outbox.stalls.on((error) => (hindrance.value = error ? messageOf(error) : undefined))
  store.fellBack.on((_batch, error) =>
    useToasts().add({
      severity: 'warn',
      summary: t('outbox.notStored'),
      detail: messageOf(error),
      topic: 'outbox',
    }),
  )
  addEventListener('beforeunload', (event) => {
    const isOnlyHere = [...store.memory.entries.values()].some(({ place }) => place === 'held')
    if (preparations.size || progress.value || isOnlyHere) event.preventDefault()
  })
  return { outbox: markRaw(outbox), progress, hindrance, unsentJobs }
})
