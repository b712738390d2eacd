import type { LGraph } from '@/graph'
import { edit } from '@/stores/editing/edit'
import { useEditor } from '@/stores/editor'
import { t } from '@/stores/text/i18n'
import { useToasts } from '@/stores/shell/toasts'
import { nodesOnPath } from '@/workflow'
import { relink } from '@/workflow/fixes/relink'
import { applyReplacement } from '@/workflow/fixes/replacements'
import type { Fix } from './fixes'

const TOPIC = 'fixes'

/** Returns a line for each input or output that a new node has no place for. */
function applyFix(graph: LGraph, { group, rule, names: [name] }: Fix): string[] {
  if (!rule) {
    for (const problem of group.all) relink(graph, problem, name)
    return []
  }
  const nodes = new Set(group.all.flatMap(({ nodeId }) => nodesOnPath(graph, nodeId).slice(-1)))
  return [...nodes]
    .filter(({ type }) => type === group.nodeType)
    .flatMap((node) => applyReplacement(node, rule))
    .map((lost) => t('problems.notCarried', { name: lost, type: group.nodeType }))
}

function tellOfSuccess(count: number, losses: string[]): void {
  const [{ history }, toasts] = [useEditor(), useToasts()]
  history.commit()
  toasts.add({
    topic: TOPIC,
    severity: losses.length ? 'warn' : 'success',
    summary: t('problems.fixed', { count }),
    lines: losses,
    life: losses.length ? undefined : 6000,
    action: { label: t('problems.undo'), run: () => history.undo() },
  })
  // After any further edit, the button would undo something else.
  const stop = history.changed.on(() => {
    toasts.dismiss(TOPIC)
    stop()
  })
}

/** Gives each fix's group the first of its names: as one undo step, and all or nothing. */
export function applyFixes(fixes: Fix[]): void {
  const { graph } = useEditor()
  try {
    const losses = edit(() => fixes.flatMap((fix) => applyFix(graph, fix)), graph)
    if (losses) tellOfSuccess(fixes.length, losses)
  } catch (error) {
    useToasts().fail(t('problems.notFixed'), error, TOPIC)
  }
}
