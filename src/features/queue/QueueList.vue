<script setup lang="ts">
import { computed, shallowReactive, shallowRef, useId, useTemplateRef, watch } from 'vue'
import type { Job } from '@/api/RunTracker'
import { escapeHtml, openMenu, type MenuItem } from '@/canvas/menu/ContextMenu'
import { clamp } from '@/base/geometry'
import { documentOf } from '@/stores/queue/batches'
import { t } from '@/stores/text/i18n'
import { separated } from '@/stores/commands/menus'
import { useWorkflow } from '@/stores/documents/workflow'
import { interfaceScale } from '@/ui/theme/scale'
import { useVirtualRows } from '@/ui/useVirtualRows'
import QueueRow from './QueueRow.vue'
import { useQueue } from './queueStore'
import { actionsOf, canMove } from './rowActions'
import { destinationBeside, rowsOf, type Destination, type Row, type Section } from './rows'
import { useRowDrag } from './useRowDrag'

const ROW_HEIGHT = 44

const { lines } = defineProps<{ lines: Record<Section, Job[]> }>()
const queue = useQueue()
const id = useId()
const scroller = useTemplateRef('scroller')
const openBatches = shallowReactive(new Set<string>())
const rows = computed(() => rowsOf(lines, openBatches))
const rowHeight = computed(() => Math.round(ROW_HEIGHT * interfaceScale.value))
const announcement = shallowRef('')

/** The cursor stays with its row. When that goes, it passes to the one that takes its place. */
const cursorKey = shallowRef<string>()
const cursor = computed(() => rows.value.findIndex(({ key }) => key === cursorKey.value))
watch(cursor, (now, before) => now < 0 && cursorKey.value && moveCursor(before))
/** Jobs that start shift the cursor, which must not scroll a list that is being read elsewhere. */
const isSteering = shallowRef(false)

const { rows: inView, holderStyle } = useVirtualRows({
  scroller,
  items: () => rows.value,
  rowHeight: ROW_HEIGHT,
  active: computed(() => (isSteering.value ? cursor.value : -1)),
})
const { press, draggedKey, gap } = useRowDrag({ scroller, rows, rowHeight, onDrop: move })

function moveCursor(index: number): void {
  cursorKey.value = rows.value[clamp(index, 0, rows.value.length - 1)]?.key
}

function setOpen({ kind, jobs }: Row, isOpen: boolean): void {
  if (kind === 'batch') openBatches[isOpen ? 'add' : 'delete'](jobs[0].batch!.id)
}

async function move(row: Row, destination?: Destination): Promise<void> {
  if (!destination || !canMove(row)) return
  const { batch } = row.jobs[0]
  // A job that joins its batch again would vanish into the closed row.
  if (row.kind === 'job' && batch) openBatches.add(batch.id)
  await queue.move(row.jobs, destination.before)
  const line = queue.lineOf(row.section)
  const place = line.indexOf(row.jobs[0]) + 1
  if (place) announcement.value = t('queue.place', { place, count: line.length })
}

const moveToFront = (row: Row): Promise<void> => move(row, { before: lines[row.section][0] })

function showMenu(row: Row, event: Pick<MouseEvent, 'clientX' | 'clientY'>): void {
  cursorKey.value = row.key
  const item = (label: string, run: () => unknown, shortcut?: string): MenuItem => ({
    content: escapeHtml(label),
    shortcut,
    callback: () => void run(),
  })
  const document = row.kind !== 'heading' && documentOf(row.jobs[0])
  const moves = [
    item(t('queue.toFront'), () => moveToFront(row), 'Alt+Home'),
    item(t('queue.toBack'), () => move(row, {}), 'Alt+End'),
  ]
  const items = separated([
    canMove(row) ? moves : [],
    actionsOf(row).map(({ label, run, key }) => item(label, run, key.trim() || 'Space')),
    document ? [item(t('queue.showWorkflow'), () => useWorkflow().activate(document))] : [],
  ])
  if (items.length) openMenu(items, { event })
}

function onKey(event: KeyboardEvent): void {
  const row = rows.value[cursor.value]
  if (!row || event.ctrlKey || event.metaKey) return
  const page = Math.floor(scroller.value!.clientHeight / rowHeight.value)
  const byKey: Record<string, () => unknown> = event.altKey
    ? {
        ArrowUp: () => move(row, destinationBeside(rows.value, row, -1)),
        ArrowDown: () => move(row, destinationBeside(rows.value, row, 1)),
        Home: () => moveToFront(row),
        End: () => move(row, {}),
      }
    : {
        ArrowUp: () => moveCursor(cursor.value - 1),
        ArrowDown: () => moveCursor(cursor.value + 1),
        PageUp: () => moveCursor(cursor.value - page),
        PageDown: () => moveCursor(cursor.value + page),
        Home: () => moveCursor(0),
        End: () => moveCursor(Infinity),
        ArrowLeft: () => setOpen(row, false),
        ArrowRight: () => setOpen(row, true),
        Enter: () => setOpen(row, !row.isOpen),
        // These two must not reach the canvas, where they would delete the selected nodes.
        Delete() {},
        Backspace() {},
        ...Object.fromEntries(actionsOf(row).map(({ key, run }) => [key, run])),
      }
  if (!Object.hasOwn(byKey, event.key)) return
  event.preventDefault()
  isSteering.value = true
  byKey[event.key]()
}

function onPress(row: Row, event: PointerEvent): void {
  cursorKey.value = row.key
  if (canMove(row)) press(row, event)
}
</script>

<template>
  <div
    ref="scroller"
    class="group/list min-h-0 flex-1 overflow-y-auto px-1.5 outline-none select-none"
    role="tree"
    tabindex="0"
    :aria-label="t('queue.jobs')"
    :aria-description="t('queue.keys')"
    :aria-activedescendant="
      inView.some(({ index }) => index === cursor) ? `${id}-${cursorKey}` : undefined
    "
    @keydown="onKey"
    @focus="cursorKey ?? moveCursor(1)"
    @blur="isSteering = false"
    @wheel.passive="isSteering = false"
    @pointerdown="isSteering = false"
    @contextmenu.self.prevent="rows[cursor] && showMenu(rows[cursor], $event)"
  >
    <div :style="holderStyle">
      <QueueRow
        v-for="{ item: row, index, style } in inView"
        :id="`${id}-${row.key}`"
        :key="row.key"
        :row
        :style
        :is-active="index === cursor"
        class="-outline-offset-2 outline-accent"
        :class="{
          'opacity-40': row.key === draggedKey,
          'group-focus-visible/list:outline-2': index === cursor,
        }"
        role="treeitem"
        :aria-level="row.level"
        :aria-expanded="row.isOpen"
        :aria-selected="index === cursor"
        @pointerdown="onPress(row, $event)"
        @click="setOpen(row, !row.isOpen)"
        @contextmenu.prevent="showMenu(row, $event)"
      />
      <div
        v-if="gap !== undefined"
        class="pointer-events-none absolute inset-x-1 h-0.5 -translate-y-full rounded-full bg-accent"
        :style="{ top: `${gap * rowHeight}px` }"
      />
    </div>
  </div>
  <p class="sr-only" aria-live="polite">{{ announcement }}</p>
</template>
