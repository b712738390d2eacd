import { createSharedComposable } from '@vueuse/core'
import { onWatcherCleanup, shallowRef, watch } from 'vue'
import { readJson } from '@/api/http'
import { LiteGraph } from '@/graph'
import { useEditor } from '@/stores/editor'
import { t } from '@/stores/text/i18n'
import { useNodeDefs } from '@/stores/nodes/nodeDefs'
import { useToasts } from '@/stores/shell/toasts'
import type { Matches } from '@/workflow/fixes/matchNames'
import { matchesFor } from '@/workflow/fixes/relink'
import { readReplacements, type Replacement } from '@/workflow/fixes/replacements'
import { useGroups, type Group } from './groups'
import { inSlices } from './inSlices'

/** What a group's missing type or value could become. */
export interface Fix extends Matches {
  group: Group
  /** For a missing node. */
  rule?: Replacement
}

/** The fixes by their groups' keys, sought only while something shows them. Nothing until found. */
export const useFixes = createSharedComposable(() => {
  const { api, graph } = useEditor()
  const [groups, toasts] = [useGroups(), useToasts()]
  const found = shallowRef<ReadonlyMap<string, Fix>>()
  const replacements = shallowRef(new Map<string, Replacement>())

  async function fetchReplacements(): Promise<void> {
    if (!api.serverSupportsFeature('node_replacements')) return
    try {
      replacements.value = readReplacements(await readJson(api.fetchApi('/node_replacements')))
    } catch (error) {
      toasts.fail(t('problems.noReplacements'), error)
    }
  }

  watch(
    () => groups.ofKind('missing-node').length > 0 && useNodeDefs().byName,
    (isNeeded) => isNeeded && fetchReplacements(),
    { immediate: true },
  )

  function fixFor(group: Group): Fix | undefined {
    if (group.kind !== 'missing-node')
      return group.value === undefined ? undefined : { ...matchesFor(graph, group), group }
    const rule = !LiteGraph.getNodeType(group.nodeType) && replacements.value.get(group.nodeType)
    return rule ? { names: [rule.type], isSure: true, group, rule } : undefined
  }

  function* search(): Generator<void, void> {
    const fixes = new Map<string, Fix>()
    for (const group of groups.all) {
      const fix = fixFor(group)
      if (fix?.names.length) fixes.set(group.key, fix)
      yield
    }
    found.value = fixes
  }

  // A refresh changes the lists that the matches come from, even if the problems stay the same.
  watch(
    [() => groups.all, () => useNodeDefs().byName, replacements],
    () => onWatcherCleanup(inSlices(search())),
    { immediate: true },
  )
  return found
})
