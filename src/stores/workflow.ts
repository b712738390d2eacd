import { defineStore } from 'pinia'
import { computed, shallowRef } from 'vue'
import type { SerializedGraph } from '@/graph'
import { Emitter } from '@/graph/Emitter'
import { createUuid } from '@/graph/uuid'
import { useEditor } from './editor'
import { t } from './i18n'

/** The workflow that is open. Its contents are the live graph, of which this holds no copy. */
export const useWorkflow = defineStore('workflow', () => {
  const { graph, canvas, history } = useEditor()
  /** New for each opening, even of the same file. Runs belong to it. */
  const key = shallowRef(createUuid())
  const name = shallowRef(t('shell.untitled'))
  /** Changes with every recorded edit, undo and redo. Watch it to follow the graph. */
  const version = shallowRef(history.version)
  const savedVersion = shallowRef(history.version)
  const isModified = computed(() => version.value !== savedVersion.value)
  /** Just before the graph is replaced by another workflow. */
  const closing = new Emitter()
  /** Makes the workflow that a newcomer sees first. A feature supplies it. */
  const createDefault = shallowRef((): SerializedGraph => ({ nodes: [] }))

  history.changed.on(() => (version.value = history.version))

  /** Takes what the graph now holds for a newly opened workflow. */
  function opened(newName?: string | null): void {
    history.reset()
    key.value = createUuid()
    name.value = newName || t('shell.untitled')
    savedVersion.value = history.version
  }

  function markSaved(): void {
    history.commit()
    savedVersion.value = history.version
  }

  /** The workflow as it goes into a file, with the view of its top level. */
  function serialize(): SerializedGraph {
    const { scale, offset } = canvas.ds
    if (canvas.graph === graph)
      graph.extra.ds = { ...graph.extra.ds, scale, offset: [offset[0], offset[1]] }
    return graph.serialize()
  }

  return { key, name, version, isModified, closing, createDefault, opened, markSaved, serialize }
})
