<script setup lang="ts">
import { refAutoReset } from '@vueuse/core'
import { computed, ref, useId, useTemplateRef, watch } from 'vue'
import { clamp } from '@/base/geometry'
import type { Result } from '@/stores/results/gallery/records'
import { useResultViewer } from '@/stores/results/gallery/viewer'
import { t } from '@/stores/text/i18n'
import { dragToCanvas } from '@/ui/dragToCanvas'
import { showRowMenu } from '@/ui/tree'
import { useVirtualRows } from '@/ui/useVirtualRows'
import { keepingActions, loadAction, plainKey, reusingActions, type Action } from './actions'
import { undoRemovalBy } from './keeping'
import ResultTile from './ResultTile.vue'

const COLUMNS = 2
const ROW_HEIGHT = 150
const RACE_PAUSE_MS = 120
const STEPS: Record<string, number> = {
  ArrowLeft: -1,
  ArrowRight: 1,
  ArrowUp: -COLUMNS,
  ArrowDown: COLUMNS,
  PageUp: -4 * COLUMNS,
  PageDown: 4 * COLUMNS,
  Home: -Infinity,
  End: Infinity,
}

const props = defineProps<{
  results: readonly Result[]
  selected: readonly Result[]
  /** When this changes, the list starts from its top. */
  search: string
}>()
const selectedIds = defineModel<ReadonlySet<string>>({ required: true })
const viewer = useResultViewer()
const id = useId()

const scroller = useTemplateRef('scroller')
const wanted = ref(0)
const active = computed(() => Math.min(wanted.value, props.results.length - 1))
const rowStarts = computed(() =>
  Array.from({ length: Math.ceil(props.results.length / COLUMNS) }, (_, row) => row * COLUMNS),
)
const { rows, holderStyle } = useVirtualRows({
  scroller,
  items: () => rowStarts.value,
  rowHeight: ROW_HEIGHT,
  active: computed(() => Math.floor(active.value / COLUMNS)),
})
/** Flat and keyed by result, so that a tile keeps its picture when a new result moves it on. */
const tiles = computed(() =>
  rows.value.flatMap(({ item: start, style }) =>
    props.results.slice(start, start + COLUMNS).map((result, column) => ({
      result,
      index: start + column,
      style: { ...style, width: `${100 / COLUMNS}%`, marginLeft: `${(100 * column) / COLUMNS}%` },
    })),
  ),
)

/** While whole screens fly by, as under a dragged scroll bar, no picture is read. */
const isRacing = refAutoReset(false, RACE_PAUSE_MS)
let lastTop = 0

function noteScroll({ target }: Event): void {
  const { scrollTop, clientHeight } = target as HTMLElement
  if (Math.abs(scrollTop - lastTop) > 2 * clientHeight) isRacing.value = true
  lastTop = scrollTop
}

watch(
  () => props.search,
  () => {
    wanted.value = lastTop = 0
    scroller.value?.scrollTo(0, 0)
  },
)

// The keys go on from where the viewer was closed.
watch(
  () => viewer.viewing,
  (viewing, before) => {
    if (viewing || !before) return
    const index = props.results.findIndex(({ id }) => id === before.results[before.index].id)
    if (index >= 0) wanted.value = index
  },
)

function select(results: readonly Result[]): void {
  selectedIds.value = new Set([...selectedIds.value, ...results.map(({ id }) => id)])
}

function toggle(index: number): void {
  const ids = new Set(selectedIds.value)
  const { id } = props.results[index]
  if (!ids.delete(id)) ids.add(id)
  selectedIds.value = ids
  wanted.value = index
}

function moveTo(index: number, isExtending: boolean): void {
  const [from, to] = [Math.min(active.value, index), Math.max(active.value, index)]
  if (isExtending) select(props.results.slice(from, to + 1))
  wanted.value = index
}

function open(index: number): void {
  wanted.value = index
  viewer.viewing = { results: props.results, index }
}

function click({ shiftKey, ctrlKey, metaKey }: MouseEvent, index: number): void {
  if (shiftKey) moveTo(index, true)
  else if (ctrlKey || metaKey || props.selected.length) toggle(index)
  else open(index)
}

/** They apply to the selection if the result is part of it. */
function actionsFor(result: Result): Action[] {
  const results = selectedIds.value.has(result.id) ? props.selected : [result]
  return [...(results.length === 1 ? reusingActions(result) : []), ...keepingActions(results)]
}

function showMenu(event: MouseEvent, result = props.results[active.value]): void {
  showRowMenu(
    event,
    actionsFor(result).map(({ label, run }) => [label, run]),
  )
}

function startDrag(event: DragEvent, result: Result): void {
  // Without data of its own, a drag does not start in every browser.
  event.dataTransfer?.setData('application/x-weft-result', result.id)
  dragToCanvas(event, (pos, node) => loadAction(result, pos, node).run())
}

function handleKey(event: KeyboardEvent): void {
  const key = plainKey(event)
  const action = actionsFor(props.results[active.value]).find((each) => each.key === key)
  if (key in STEPS) {
    moveTo(clamp(active.value + STEPS[key], 0, props.results.length - 1), event.shiftKey)
  } else if (action) void action.run()
  else if (key === 'Enter') open(active.value)
  else if (key === ' ') toggle(active.value)
  else if (key === 'Escape' && props.selected.length) selectedIds.value = new Set()
  else if (event.key === 'a' && (event.ctrlKey || event.metaKey)) select(props.results)
  else if (!undoRemovalBy(event)) return
  event.preventDefault()
}
</script>

<template>
  <div
    ref="scroller"
    class="group/grid min-h-0 flex-1 overflow-y-auto px-2 outline-none select-none"
    role="listbox"
    tabindex="0"
    aria-multiselectable="true"
    :aria-label="t('gallery.results')"
    :aria-activedescendant="`${id}-${active}`"
    @keydown="handleKey"
    @scroll.capture.passive="noteScroll"
    @contextmenu.prevent="showMenu($event)"
  >
    <div :style="holderStyle" role="none">
      <ResultTile
        v-for="{ result, index, style } in tiles"
        :id="`${id}-${index}`"
        :key="result.id"
        :style
        :result
        :is-blank="isRacing"
        :is-active="index === active"
        :is-selected="selectedIds.has(result.id)"
        :aria-posinset="index + 1"
        :aria-setsize="results.length"
        @click="click($event, index)"
        @toggle="toggle(index)"
        @contextmenu.prevent.stop="showMenu($event, result)"
        @dragstart="startDrag($event, result)"
      />
    </div>
  </div>
</template>
