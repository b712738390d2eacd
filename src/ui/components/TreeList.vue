<script setup lang="ts" generic="Item">
import { computed, reactive, ref, useId, useTemplateRef, watch } from 'vue'
import { clamp } from '@/base/geometry'
import { t } from '@/stores/text/i18n'
import { buildTree, rowsOf, sortLeaves, type Place, type TreeLeaf, type TreeRow } from '../tree'
import { useVirtualRows } from '../useVirtualRows'
import EmptyState from './EmptyState.vue'

/** Items in folders, with search and bookmarks. Only the rows in view are in the page. */
const { leaves, query, onMove, onDrag } = defineProps<{
  leaves: readonly TreeLeaf<Item>[]
  query: string
  label: string
  icon: string
  currentId?: string
  /** Lets items be dragged into folders. */
  onMove?(item: Item, folders: string[]): void
  /** Lets items be dragged elsewhere. */
  onDrag?(item: Item, event: DragEvent): void
}>()
const emit = defineEmits<{ open: [item: Item]; menu: [item: Item, at: Place] }>()

const ROW_HEIGHT = 30
const idPrefix = useId()
const scroller = useTemplateRef('scroller')
/** The folders that the user opened, or during a search closed. */
const toggled = reactive(new Set<string>())
const cursor = ref(0)
const dropTarget = ref<string>()
let dragged: TreeLeaf<Item> | undefined

const isSearching = computed(() => query.trim() !== '')
const sorted = computed(() => sortLeaves(leaves))
const tree = computed(() => buildTree(sorted.value, query))
const rows = computed(() => {
  const bookmarks = isSearching.value ? [] : sorted.value.filter((leaf) => leaf.isBookmarked)
  return [
    ...bookmarks.map((leaf): TreeRow<Item> => ({
      id: `*${leaf.id}`,
      label: leaf.label,
      depth: 0,
      folders: leaf.folders,
      leaf,
    })),
    ...rowsOf(tree.value, (id) => toggled.has(id) !== isSearching.value),
  ]
})
const { rows: inView, holderStyle } = useVirtualRows({
  scroller,
  items: () => rows.value,
  rowHeight: ROW_HEIGHT,
  active: cursor,
})
const shown = computed(() => inView.value.map(({ item, ...place }) => ({ ...item, ...place })))

watch(isSearching, () => toggled.clear())
watch(
  () => query,
  () => moveCursor(0),
)

function moveCursor(index: number): void {
  cursor.value = clamp(index, 0, Math.max(0, rows.value.length - 1))
}

function choose(index: number): void {
  const { id, leaf } = rows.value[(cursor.value = index)]
  if (leaf) emit('open', leaf.item)
  else if (!toggled.delete(id)) toggled.add(id)
}

function handleKey(event: KeyboardEvent): void {
  const [index, { key }] = [cursor.value, event]
  const { leaf, isOpen, depth } = rows.value[index] ?? {}
  const targets: Record<string, number> = {
    ArrowDown: index + 1,
    ArrowUp: index - 1,
    Home: 0,
    End: Infinity,
  }
  if (key in targets) moveCursor(targets[key])
  else if (key === 'Enter' && !event.ctrlKey) choose(index)
  else if (key === (isOpen ? 'ArrowLeft' : 'ArrowRight') && !leaf) choose(index)
  else if (key === 'ArrowLeft')
    moveCursor(rows.value.findLastIndex((row, at) => at < index && row.depth < depth))
  else if (leaf && (key === 'ContextMenu' || (key === 'F10' && event.shiftKey))) {
    const { left = 0, bottom = 0 } =
      document.getElementById(idPrefix + index)?.getBoundingClientRect() ?? {}
    emit('menu', leaf.item, { clientX: left + 24, clientY: bottom })
  } else if (key !== 'ArrowRight') return
  event.preventDefault()
}

function startDrag(leaf: TreeLeaf<Item> | undefined, event: DragEvent): void {
  dragged = leaf
  event.dataTransfer?.setData('application/x-weft-item', leaf?.id ?? '')
  if (leaf) onDrag?.(leaf.item, event)
}

function endDrag(): void {
  dragged = dropTarget.value = undefined
}

function dragOver(folders: string[], event: DragEvent): void {
  if (!dragged || !onMove) return
  event.preventDefault()
  event.stopPropagation()
  dropTarget.value = `${folders.join('/')}/`
  if (event.type === 'drop') onMove(dragged.item, folders)
}
</script>

<template>
  <EmptyState
    v-if="rows.length === 0"
    icon="pi pi-search"
    :title="t('shell.noMatches', { query })"
  />
  <div
    v-else
    ref="scroller"
    class="group/tree min-h-0 flex-1 overflow-y-auto px-1.5 outline-none"
    role="tree"
    tabindex="0"
    :aria-label="label"
    :aria-activedescendant="cursor < rows.length ? idPrefix + cursor : undefined"
    @keydown="handleKey"
    @dragover="dragOver([], $event)"
    @drop="dragOver([], $event)"
    @dragend="endDrag"
  >
    <div :style="holderStyle">
      <div
        v-for="row in shown"
        :id="idPrefix + row.index"
        :key="row.id"
        class="tree-row flex cursor-pointer items-center gap-2 rounded-md pr-1 -outline-offset-2 outline-accent select-none hover:bg-hover aria-selected:text-accent"
        :class="{
          'group-focus-visible/tree:outline-2': row.index === cursor,
          'bg-accent/15': row.id === dropTarget,
        }"
        :style="[row.style, { paddingLeft: `${8 + row.depth * 16}px` }]"
        role="treeitem"
        :aria-label="row.label"
        :aria-level="row.depth + 1"
        :aria-expanded="row.isOpen"
        :aria-selected="row.leaf !== undefined && row.leaf.id === currentId"
        :draggable="Boolean(row.leaf && (onMove || onDrag))"
        @click="choose(row.index)"
        @contextmenu.prevent="row.leaf && emit('menu', row.leaf.item, $event)"
        @dragstart="startDrag(row.leaf, $event)"
        @dragover="dragOver(row.folders, $event)"
        @drop="dragOver(row.folders, $event)"
      >
        <i
          class="text-xs text-muted"
          :class="row.leaf ? icon : ['pi', row.isOpen ? 'pi-chevron-down' : 'pi-chevron-right']"
        />
        <span class="flex-1 truncate" :title="row.label">{{ row.label }}</span>
        <slot v-if="row.leaf" name="actions" :leaf="row.leaf" />
        <span
          v-else
          class="pr-1.5 text-xs text-muted tabular-nums after:content-[attr(data-count)]"
          :data-count="row.count"
        />
      </div>
    </div>
  </div>
</template>

<style>
/* An icon at the end of a row. The row's menu offers the same to the keyboard. */
.tree-row .row-action {
  margin-inline: -3px;
  padding: 6px;
  border-radius: 4px;
  color: var(--weft-muted);
  font-size: 12px;

  &:hover {
    background: var(--weft-hover);
  }
}

@media (hover: hover) {
  .tree-row:not(:hover) .row-action:not(.pi-bookmark-fill) {
    display: none;
  }
}
</style>
