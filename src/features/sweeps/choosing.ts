/** How a widget gets into the form. */
import type { Widget } from '@/graph'
import { exactDigits } from '@/base/exactJson'
import { useEditor } from '@/stores/editor'
import { t } from '@/stores/text/i18n'
import { useSidebar } from '@/stores/shell/sidebar'
import { usePickers } from '@/ui/picker/pickers'
import { Scope } from '@/workflow/compile/Scope'
import { findTarget, kindOf, sweepTargets, type Target } from '@/workflow/sweep/targets'
import { SWEEPS_TAB, useSweeps, type Entry } from './sweepStore'

export function currentValue({ uses: [{ running, input }], widget }: Target): string {
  const source = running.feeds.get(input)?.source
  const holder = source && 'holder' in source ? source.holder : widget
  return exactDigits(holder, 'value') ?? String(holder.value ?? '')
}

export function entryFor(target: Target, values = [currentValue(target)]): Entry {
  return { key: target.key, list: kindOf(target) === 'number' ? values.join(', ') : [...values] }
}

/** A widget inside a subgraph is there once for each use of it. */
function usesOf(widget: Widget): Target[] {
  const { graph } = useEditor()
  const targets = [...new Scope(graph).inwards()].flatMap((scope) =>
    scope.graph.nodes
      .filter(({ widgets }) => widgets?.includes(widget))
      .map((node) => findTarget(graph, `${scope.idOf(node)}.${widget.name}`)),
  )
  if (!targets.length) throw new Error(t('sweeps.notRunning'))
  return targets
}

/** Adds the widget, or else one that the user picks, and shows the form. */
export async function chooseWidget(widget?: Widget): Promise<void> {
  const sweeps = useSweeps()
  const isNew = ({ key }: Target): boolean => sweeps.entries.every((entry) => entry.key !== key)
  const targets = widget ? usesOf(widget) : sweepTargets(useEditor().graph).filter(isNew)
  const load = () => import('./TargetPicker.vue')
  const target =
    widget && targets.length === 1
      ? targets[0]
      : await usePickers().open<Target>(t('sweeps.pick'), load, { targets })
  if (!target) return
  if (isNew(target)) sweeps.entries = [...sweeps.entries, entryFor(target)]
  useSidebar().activeId = SWEEPS_TAB
}
