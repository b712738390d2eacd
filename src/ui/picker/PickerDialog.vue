<script setup lang="ts" generic="Item">
import { useWindowSize } from '@vueuse/core'
import { computed, nextTick, onMounted, ref, useId, useTemplateRef, watch } from 'vue'
import { clamp } from '@/base/geometry'
import { t } from '@/stores/text/i18n'
import { interfaceScale } from '../theme/scale'
import { useVirtualRows } from '../useVirtualRows'
import { usePickers } from './pickers'

/** A field over a list of any length. Open it through `usePickers`, which gets the chosen item. */
const props = defineProps<{
  title: string
  placeholder?: string
  items: readonly Item[]
  /** Shown in place of an empty list. */
  emptyText?: string
  /** A place in the window for the field to be at. Without it, the dialog is near the top. */
  at?: { clientX: number; clientY: number }
  /** The item that is active until the user types. */
  startIndex?: number
}>()
const query = defineModel<string>({ required: true })
const slots = defineSlots<{
  default(props: { item: Item }): unknown
  filters?(): unknown
  /** Beside the list, about the active item. */
  details?(props: { item: Item }): unknown
}>()

const [LIST_WIDTH, DETAILS_WIDTH, HEIGHT, MARGIN, ROW_HEIGHT] = [480, 300, 470, 8, 46]
const STEPS: Record<string, number> = { ArrowDown: 1, ArrowUp: -1, PageDown: 7, PageUp: -7 }

const pickers = usePickers()
const id = useId()
const dialog = useTemplateRef('dialog')
const field = useTemplateRef('field')
const active = ref(Math.max(0, props.startIndex ?? 0))
const isPressed = ref(false)
const { rows, holderStyle } = useVirtualRows({
  scroller: useTemplateRef('scroller'),
  items: () => props.items,
  rowHeight: ROW_HEIGHT,
  active,
})

const windowSize = useWindowSize()
const hasDetails = computed(
  () => Boolean(slots.details) && windowSize.width.value > LIST_WIDTH + DETAILS_WIDTH,
)
const box = computed(() => {
  const room = [windowSize.width.value - 2 * MARGIN, windowSize.height.value - 2 * MARGIN]
  const width = Math.min(
    room[0],
    LIST_WIDTH * interfaceScale.value + (hasDetails.value ? DETAILS_WIDTH : 0),
  )
  const height = Math.min(room[1], HEIGHT * interfaceScale.value)
  const { at } = props
  const [x, y] = at ? [at.clientX - 60, at.clientY - 24] : [(room[0] - width) / 2, room[1] / 8]
  return {
    left: `${MARGIN + Math.round(clamp(x, 0, room[0] - width))}px`,
    top: `${MARGIN + Math.round(clamp(y, 0, room[1] - height))}px`,
    width: `${width}px`,
    height: `${height}px`,
  }
})

watch(
  () => props.items,
  () => (active.value = 0),
)

/** Returns whether the key means anything to the list. */
function press(key: string): boolean {
  const { length } = props.items
  const step = STEPS[key]
  if (key === 'Enter' && length) pickers.close(props.items[active.value])
  if (step && length) {
    const next = active.value + step
    active.value = Math.abs(step) > 1 ? clamp(next, 0, length - 1) : (next + length) % length
  }
  return key === 'Enter' || Boolean(step)
}

function handleListKey(event: KeyboardEvent): void {
  if (!event.isComposing && press(event.key)) event.preventDefault()
}

/** The second tap of a double tap becomes a click only after the dialog is under the finger. */
function ignoreOpeningTap(event: MouseEvent): void {
  if (!isPressed.value && (event as PointerEvent).pointerType === 'touch') event.stopPropagation()
}

function keepFocusInside(event: KeyboardEvent): void {
  const stops = [...dialog.value!.querySelectorAll<HTMLElement>('input, select, button')]
  const next = stops.indexOf(event.target as HTMLElement) + (event.shiftKey ? -1 : 1)
  stops.at(next % stops.length)?.focus()
}

onMounted(async () => {
  const { text = '', keys = [] } = pickers.takeTyping() ?? {}
  if (text) query.value = text
  field.value!.focus()
  if (!text) field.value!.select()
  await nextTick()
  keys.forEach(press)
})
</script>

<template>
  <div
    class="fixed inset-0 z-[1100]"
    @pointerdown="isPressed = true"
    @pointerdown.self.prevent="pickers.close()"
    @mousedown.self.prevent
    @click.capture="ignoreOpeningTap"
  >
    <div
      ref="dialog"
      class="floating absolute flex overflow-hidden outline-none"
      :style="box"
      role="dialog"
      aria-modal="true"
      :aria-label="title"
      tabindex="-1"
      @keydown.esc.stop.prevent="$event.isComposing || pickers.close()"
      @keydown.tab.prevent="keepFocusInside"
      @keydown.ctrl.f.prevent="field?.select()"
      @keydown.meta.f.prevent="field?.select()"
    >
      <div class="flex min-w-0 flex-1 flex-col">
        <label class="flex h-11 shrink-0 items-center gap-2.5 border-b border-line px-3.5">
          <i class="pi pi-search text-muted" aria-hidden="true" />
          <input
            ref="field"
            v-model="query"
            class="min-w-0 flex-1 bg-transparent text-sm outline-none"
            role="combobox"
            aria-autocomplete="list"
            :aria-expanded="items.length > 0"
            :aria-label="title"
            :aria-controls="id"
            :aria-activedescendant="items.length ? `${id}-${active}` : undefined"
            :placeholder="placeholder ?? title"
            autocomplete="off"
            spellcheck="false"
            @keydown="handleListKey"
          />
          <span class="text-xs text-muted tabular-nums" role="status">
            {{ query || items.length ? t('picker.count', { count: items.length }) : '' }}
          </span>
        </label>
        <slot name="filters" />
        <p v-if="!items.length" class="m-auto max-w-xs p-6 text-center leading-relaxed text-muted">
          {{ emptyText ?? t('picker.nothing') }}
        </p>
        <div
          v-show="items.length"
          :id
          ref="scroller"
          class="m-1 min-h-0 flex-1 overflow-y-auto"
          role="listbox"
          :aria-label="t('picker.results')"
          @mousedown.prevent
        >
          <div :style="holderStyle" role="none">
            <div
              v-for="{ item, index, style } in rows"
              :id="`${id}-${index}`"
              :key="index"
              :style
              class="flex cursor-pointer flex-col justify-center gap-px rounded-md px-2.5 aria-selected:bg-accent/15"
              role="option"
              :aria-selected="index === active"
              :aria-posinset="index + 1"
              :aria-setsize="items.length"
              @mousemove="($event.movementX || $event.movementY) && (active = index)"
              @click="pickers.close(item)"
            >
              <slot :item />
            </div>
          </div>
        </div>
      </div>
      <div
        v-if="hasDetails"
        class="shrink-0 overflow-hidden border-l border-line bg-canvas p-4"
        :style="{ width: `${DETAILS_WIDTH}px` }"
        @mousedown.prevent
      >
        <slot v-if="active < items.length" name="details" :item="items[active]" />
      </div>
    </div>
  </div>
</template>
