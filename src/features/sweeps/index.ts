import { defineAsyncComponent, h } from 'vue'
import { escapeHtml } from '@/canvas/menu/ContextMenu'
import type { Widget } from '@/graph'
import { useCommands } from '@/stores/commands/commands'
import { useContextMenus } from '@/stores/commands/contextMenus'
import { useOutbox } from '@/stores/queue/outbox'
import { t } from '@/stores/text/i18n'
import { useMainMenu } from '@/stores/commands/menus'
import { useRegions } from '@/stores/shell/regions'
import { useSidebar } from '@/stores/shell/sidebar'
import { SWEEPS_TAB, useSweeps } from './sweepStore'

const COMMAND = 'Weft.Sweep'

const canSweep = ({ options, value }: Widget): boolean =>
  options?.serialize !== false && ['number', 'string', 'boolean'].includes(typeof value)

export function install(): void {
  useSidebar().register({
    id: SWEEPS_TAB,
    title: () => t('sweeps.panel'),
    icon: 'pi pi-table',
    order: 7,
    component: defineAsyncComponent(() => import('./SweepsPanel.vue')),
  })
  const commands = useCommands()
  commands.register({
    id: COMMAND,
    label: () => t('sweeps.command'),
    icon: 'pi pi-table',
    function: async (widget) =>
      (await import('./choosing')).chooseWidget(widget as Widget | undefined),
  })
  useMainMenu().add(['Run'], [COMMAND], 30)
  useContextMenus().add((hit) => {
    if (hit.kind !== 'widget' || !canSweep(hit.widget)) return undefined
    const callback = (): void => void commands.execute(COMMAND, hit.widget)
    return [{ content: escapeHtml(t('sweeps.thisValue')), callback }]
  }, 5)

  // Also for a sweep that an earlier page began.
  useOutbox().outbox.refusals.on(({ id, label: { batch }, onRefusal }, error) => {
    if (batch && onRefusal === 'dropJob')
      void import('./cellNotes').then(({ noteRefusal }) => noteRefusal(batch.id, id, error))
  })

  const sweeps = useSweeps()
  const SweepDialog = defineAsyncComponent(() => import('./SweepDialog.vue'))
  useRegions().place(
    'window',
    () => sweeps.shown && h(SweepDialog, { sweep: sweeps.shown, key: sweeps.shown.id }),
  )
}
