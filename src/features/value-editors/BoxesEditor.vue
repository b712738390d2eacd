<script setup lang="ts">
import { computed, nextTick, shallowRef, useTemplateRef } from 'vue'
import type { Size } from '@/graph'
import { t } from '@/stores/text/i18n'
import { parseHex } from '@/ui/colour/colours'
import EditorButton from '@/ui/widgets/EditorButton.vue'
import type { EditorProps } from '@/ui/widgets/editors'
import { outputOf, ownerOf, ownWidget } from '@/ui/widgets/surroundings'
import { useInputPicture } from '@/ui/widgets/useInputPicture'
import { useLive } from '@/ui/widgets/useLive'
import { spanned, type Box } from './boxes'
import BoxFields from './BoxFields.vue'
import BoxStage from './BoxStage.vue'
import RegionDetails from './RegionDetails.vue'
import { readRegion, readRegions, type Region } from './regions'
import { useDraft } from './useDraft'

const DEFAULT_SIDE = 1024

const props = defineProps<EditorProps>()
const root = useTemplateRef('root')
const owner = ownerOf(props.node, props.widget)
const picture = useInputPicture(owner)
const { shown, set, drag } = useDraft(props, readRegions)
const selected = shallowRef<number>()
const region = computed(() => shown.value[selected.value ?? -1] as Region | undefined)

/** A side that a link feeds is known only from the last run. */
const sides = ['width', 'height'].map((name, axis) =>
  useLive(
    () => ownWidget(owner, name)?.value ?? (outputOf(owner)?.dims as Size | undefined)?.[axis],
  ),
)
const size = computed(
  () =>
    sides.map(
      ({ value }, axis) => Number(value) || picture.value?.size[axis] || DEFAULT_SIDE,
    ) as Size,
)

/** Accepts what is being typed for one box, before another takes its place. */
function select(index?: number): void {
  const { activeElement: focused } = document
  if (focused instanceof HTMLElement && focused.matches('input, textarea')) focused.blur()
  selected.value = index
}

function change(changes: Partial<Region>, index = selected.value!): void {
  set(
    readRegions(props.widget.value).map((each, at) =>
      at === index ? { ...each, ...changes } : each,
    ),
  )
}

function dragBox(
  press: PointerEvent,
  boxAt: (event: PointerEvent) => Box | undefined,
  index?: number,
): void {
  const before = readRegions(props.widget.value)
  const at = index ?? before.length
  drag(press, (event) => {
    const box = boxAt(event)
    if (!box) return before
    selected.value = at
    return before.toSpliced(at, 1, readRegion({ ...before[at], ...box }))
  })
}

/** Keeps the keys in the editor: on the canvas, another Delete would take the node. */
async function focusSelected(): Promise<void> {
  await nextTick()
  const boxes = root.value?.querySelectorAll<HTMLElement>('[data-stage] > [tabindex]')
  ;(boxes?.[selected.value ?? -1] ?? root.value)?.focus({ preventScroll: true })
}

function add(): void {
  const [width, height] = size.value
  const box = spanned([width / 4, height / 4], [width * 0.75, height * 0.75], size.value)
  selected.value = shown.value.length
  set([...shown.value, readRegion(box)])
  void focusSelected()
}

function remove(index = selected.value): void {
  if (index === undefined) return
  selected.value = undefined
  set(shown.value.toSpliced(index, 1))
  void focusSelected()
}

function restack(direction: number): void {
  const from = selected.value!
  set(shown.value.toSpliced(from, 1).toSpliced(from + direction, 0, shown.value[from]))
  selected.value = from + direction
}

function handleKey(event: KeyboardEvent): void {
  event.preventDefault()
  remove()
}
</script>

<template>
  <div ref="root" tabindex="-1" class="value-editor outline-none" @keydown.delete.self="handleKey">
    <BoxStage
      v-slot="{ box, index }"
      :size
      :picture="picture?.url"
      :boxes="shown"
      :selected
      :label-of="(_, index) => t('valueEditors.boxNumber', { number: index + 1 })"
      :colour-of="({ metadata }) => parseHex(metadata.palette[0] ?? '')"
      @select="select"
      @drag="dragBox"
      @change="change"
      @remove="remove"
    >
      <span
        class="pointer-events-none block w-fit max-w-full truncate bg-black/70 px-1 text-[10px] text-white"
      >
        {{
          `${index + 1} ${(box.metadata.type === 'text' && box.metadata.text) || box.metadata.desc}`
        }}
      </span>
    </BoxStage>
    <div class="flex items-center gap-1">
      <EditorButton icon="pi pi-plus" :label="t('valueEditors.addBox')" @click="add" />
      <span class="flex-1 truncate text-muted">
        {{ t('valueEditors.boxCount', { count: shown.length }) }}
      </span>
      <EditorButton
        icon="pi pi-angle-down"
        :label="t('valueEditors.backward')"
        :disabled="!region || selected === 0"
        @click="restack(-1)"
      />
      <EditorButton
        icon="pi pi-angle-up"
        :label="t('valueEditors.forward')"
        :disabled="!region || selected === shown.length - 1"
        @click="restack(1)"
      />
      <EditorButton
        icon="pi pi-trash"
        :label="t('valueEditors.removeBox')"
        :disabled="!region"
        @click="remove()"
      />
    </div>
    <div class="flex h-24 shrink-0 flex-col gap-1">
      <template v-if="region">
        <div class="grid grid-cols-[3fr_3fr_4fr_4fr] gap-1">
          <BoxFields :box="region" @change="(key, number) => change({ [key]: number })" />
        </div>
        <RegionDetails
          :metadata="region.metadata"
          @change="change({ metadata: { ...region.metadata, ...$event } })"
        />
      </template>
      <p v-else class="m-auto px-4 text-center text-muted">{{ t('valueEditors.boxesHint') }}</p>
    </div>
  </div>
</template>
