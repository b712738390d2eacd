<script setup lang="ts">
import { computed, onMounted, onScopeDispose, shallowRef, useId, useTemplateRef, watch } from 'vue'
import { useEditor } from '@/stores/editor'
import { t } from '@/stores/text/i18n'
import { useSelection } from '@/stores/editing/selection'
import { comboOf, spell } from '@/stores/commands/shortcuts'
import CommandButton from '@/ui/components/CommandButton.vue'
import { useVirtualRows } from '@/ui/useVirtualRows'
import { keysOf } from './keys'
import OutlineRow from './OutlineRow.vue'
import type { Row } from './rows'
import { graphName, useAnnouncements } from './useAnnouncements'
import { useOutline } from './useOutline'
import ValueField from './ValueField.vue'
import type { TextEdit } from './values'

const { canvas } = useEditor()
const id = useId()
const tree = useTemplateRef('tree')
const panel = useTemplateRef('panel')
const outline = useOutline()
const { graph, rows, active, expanded, moveTo } = outline
const { log, announce } = useAnnouncements()
const selection = useSelection()
const selected = computed(() => new Set(selection.nodes))
const edit = shallowRef<TextEdit>()
const keys = keysOf(outline, { announce, edit: (request) => (edit.value = request) })
const { rows: shown, holderStyle } = useVirtualRows({
  scroller: tree,
  items: () => rows.value,
  rowHeight: 28,
  active,
})

/** By key and not by index: a screen reader speaks when the active element's id changes. */
const idOf = ({ key }: Row): string => `${id}-${encodeURIComponent(key)}`

function handleKey(event: KeyboardEvent): void {
  const row = rows.value[active.value]
  const action = keys[spell(comboOf(event))]
  if (row && action && action(row) !== false) event.preventDefault()
}

/** Commands act on the selection, so that must be what the cursor is on. */
function selectActive(): void {
  const node = rows.value[active.value]?.node
  const isFocused = document.activeElement === tree.value
  if (isFocused && node?.graph === canvas.graph && !canvas.selection.items.size)
    canvas.selectNode(node)
}

function finishEdit(): void {
  if (panel.value!.contains(document.activeElement)) tree.value!.focus()
  edit.value = undefined
}

watch(rows, selectActive, { flush: 'post' })
watch(graph, () => (edit.value = undefined))
onMounted(() => tree.value!.focus())
onScopeDispose(() => panel.value?.contains(document.activeElement) && canvas.canvas.focus())
</script>

<template>
  <div ref="panel" class="flex min-h-0 flex-1 flex-col">
    <div class="flex shrink-0 items-center gap-0.5 border-b border-line pr-1.5 pb-1.5 pl-3">
      <p class="mr-auto truncate text-muted">{{ graphName(graph) }}</p>
      <CommandButton v-if="!graph.isRootGraph" command="Comfy.Graph.ExitSubgraph" />
      <CommandButton command="Workspace.SearchBox.Toggle" />
    </div>
    <div
      ref="tree"
      class="group m-1 min-h-0 flex-1 overflow-y-auto rounded-md"
      :class="{ 'outline-none': rows.length }"
      role="tree"
      tabindex="0"
      aria-multiselectable="true"
      :aria-label="t('outline.tree', { name: graphName(graph) })"
      :aria-describedby="`${id}-help`"
      :aria-activedescendant="rows[active] && idOf(rows[active])"
      @keydown="handleKey"
      @focus="selectActive"
    >
      <div :style="holderStyle" role="none">
        <OutlineRow
          v-for="{ item, index, style } in shown"
          :id="idOf(item)"
          :key="item.key"
          :style
          :row="item"
          :is-expanded="expanded.has(item.key)"
          :is-active="index === active"
          :is-selected="selected.has(item.node)"
          @click="moveTo(index, $event.shiftKey || $event.ctrlKey || $event.metaKey)"
          @dblclick="keys.Enter?.(item)"
          @toggle="expanded.delete(item.key) || expanded.add(item.key)"
        />
      </div>
    </div>
    <ValueField v-if="edit" :key="edit.label" :edit @done="finishEdit" />
    <div class="flex shrink-0 flex-col gap-2 border-t border-line p-3 text-xs leading-relaxed">
      <div
        class="relative min-h-[2lh]"
        role="log"
        aria-live="polite"
        :aria-label="t('outline.changes')"
      >
        <p v-for="line in log" :key="line.id" class="line-clamp-2 not-last:sr-only">
          {{ line.text }}
        </p>
      </div>
      <p :id="`${id}-help`" class="text-muted">
        {{ rows.length ? t('outline.help') : t('outline.emptyHelp') }}
      </p>
    </div>
  </div>
</template>
