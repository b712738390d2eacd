import { createSharedComposable } from '@vueuse/core'
import { computed } from 'vue'
import { useEditor } from '@/stores/editor'
import { useWorkflow } from '@/stores/documents/workflow'
import { diffOutlines, outlineOf } from '@/workflow/diff'
import { useVersions } from './versionStore'

/** From the version that is being compared to the graph, kept current through edits. */
export const useDiff = createSharedComposable(() => {
  const [versions, workflow] = [useVersions(), useWorkflow()]
  return computed(
    () =>
      versions.compared &&
      workflow.version &&
      diffOutlines(versions.compared.outline, outlineOf(useEditor().graph)),
  )
})

export const CHANGE_COLOURS = {
  added: 'var(--weft-success)',
  removed: 'var(--weft-danger)',
  changed: 'var(--weft-warning)',
}
