import { defineStore } from 'pinia'
import { computed, shallowRef, watch } from 'vue'
import { readJson } from '@/api/http'
import { LiteGraph } from '@/graph'
import { useEditor } from '@/stores/editor'
import { t } from '@/stores/i18n'
import { useLock } from '@/stores/lock'
import { useNodeDefs } from '@/stores/nodeDefs'
import { useToasts } from '@/stores/toasts'
import { nodesOnPath } from '@/workflow'
import type { Matches } from '@/workflow/fixes/matchNames'
import { matchesFor, relink } from '@/workflow/fixes/relink'
import { applyReplacement, readReplacements, type Replacement } from '@/workflow/fixes/replacements'
import { useGroups, type Group } from './groups'

/** What a group's missing type or value could become. */
export interface Fix extends Matches {
  group: Group
}

const TOPIC = 'fixes'

export const useFixes = defineStore('fixes', () => {
  const { api, graph, history } = useEditor()
  const [groups, toasts] = [useGroups(), useToasts()]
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

  function matchesOf(group: Group): Matches | undefined {
    if (group.kind !== 'missing-node')
      return group.value === undefined ? undefined : matchesFor(graph, group)
    const rule = !LiteGraph.getNodeType(group.nodeType) && replacements.value.get(group.nodeType)
    return rule ? { names: [rule.type], isSure: true } : undefined
  }

  const byKey = computed(() => {
    // A refresh changes the lists that the matches come from, even if the problems stay the same.
    void useNodeDefs().byName
    const fixes = new Map<string, Fix>()
    for (const group of groups.all) {
      const matches = matchesOf(group)
      if (matches?.names.length) fixes.set(group.key, { ...matches, group })
    }
    return fixes
  })

  /** Returns a line for each input or output that the new nodes have no place for. */
  function replaceAll({ all, nodeType }: Group): string[] {
    const nodes = new Set(all.flatMap(({ nodeId }) => nodesOnPath(graph, nodeId).slice(-1)))
    return [...nodes]
      .filter(({ type }) => type === nodeType)
      .flatMap((node) => applyReplacement(node, replacements.value.get(nodeType)!))
      .map((name) => t('problems.notCarried', { name, type: nodeType }))
  }

  function applyOne([group, name]: [Group, string]): string[] {
    if (group.kind === 'missing-node') return replaceAll(group)
    for (const problem of group.all) relink(graph, problem, name)
    return []
  }

  function tellOfSuccess(count: number, lines: string[]): void {
    history.commit()
    const { version } = history
    toasts.add({
      topic: TOPIC,
      severity: lines.length ? 'warn' : 'success',
      summary: t('problems.fixed', { count }),
      lines,
      life: lines.length ? undefined : 6000,
      action: { label: t('problems.undo'), run: () => history.undo() },
    })
    // After any further edit, the button would undo something else.
    const stop = history.changed.on(() => {
      if (history.version === version) return
      toasts.dismiss(TOPIC)
      stop()
    })
  }

  /** Gives each group the name that was chosen for it: as one undo step, and all or nothing. */
  function apply(chosen: [Group, string][]): void {
    if (useLock().refusesEdit()) return
    const losses = graph.transact(() => {
      try {
        return chosen.flatMap(applyOne)
      } catch (error) {
        history.rollBack()
        return void toasts.fail(t('problems.notFixed'), error, TOPIC)
      }
    })
    if (losses) tellOfSuccess(chosen.length, losses)
  }

  return { byKey, apply }
})
