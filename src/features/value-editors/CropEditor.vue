<script setup lang="ts">
import { computed, shallowRef } from 'vue'
import type { Size } from '@/graph'
import { t } from '@/stores/text/i18n'
import EditorButton from '@/ui/widgets/EditorButton.vue'
import type { EditorProps } from '@/ui/widgets/editors'
import { isFedPicture, ownerOf } from '@/ui/widgets/surroundings'
import { useInputPicture } from '@/ui/widgets/useInputPicture'
import { useLive } from '@/ui/widgets/useLive'
import { readBox, within, withRatio, type Box } from './boxes'
import BoxFields from './BoxFields.vue'
import BoxStage from './BoxStage.vue'
import { useDraft } from './useDraft'

const RATIOS = {
  '1:1': 1,
  '4:3': 4 / 3,
  '3:4': 3 / 4,
  '3:2': 3 / 2,
  '2:3': 2 / 3,
  '16:9': 16 / 9,
  '9:16': 9 / 16,
}
/** Without a picture, the stage grows in such steps to hold the box. */
const BLANK_SIDE = 1024

const props = defineProps<EditorProps>()
const owner = ownerOf(props.node, props.widget)
const picture = useInputPicture(owner)
const isFed = useLive(() => isFedPicture(owner))
const { shown, set, drag } = useDraft<Box>(props, readBox)
/** Width over height, or 0 for any. */
const ratio = shallowRef(0)

const size = computed((): Size => {
  const { x, y, width, height } = readBox(props.value)
  const side = Math.ceil(Math.max(x + width, y + height, 1) / BLANK_SIDE) * BLANK_SIDE
  return picture.value?.size ?? [side, side]
})

const change = (box: Partial<Box>): void => set({ ...shown.value, ...box })

function dragBox(press: PointerEvent, boxAt: (event: PointerEvent) => Box | undefined): void {
  const before = shown.value
  drag(press, (event) => ({ ...before, ...boxAt(event) }))
}

function enter(key: keyof Box, value: number): void {
  const other = (length: number): number => Math.max(1, Math.round(length))
  if (ratio.value && key === 'width') change({ width: value, height: other(value / ratio.value) })
  else if (ratio.value && key === 'height')
    change({ height: value, width: other(value * ratio.value) })
  else change({ [key]: value })
}

function shape(box: Box): void {
  change(ratio.value ? withRatio(within(box, size.value), ratio.value, size.value) : box)
}
</script>

<template>
  <div class="value-editor">
    <BoxStage
      :size
      :picture="picture?.url"
      :boxes="[shown]"
      :selected="0"
      :ratio
      dims-outside
      :label-of="() => t('valueEditors.cropBox')"
      @drag="dragBox"
      @change="change"
    />
    <p v-if="isFed && !picture" class="text-center text-muted">{{ t('valueEditors.noPicture') }}</p>
    <div class="grid grid-cols-2 gap-1"><BoxFields :box="shown" @change="enter" /></div>
    <div class="flex items-center gap-1">
      <select
        v-model="ratio"
        class="field"
        :aria-label="t('valueEditors.ratio')"
        @change="shape(shown)"
      >
        <option :value="0">{{ t('valueEditors.anyRatio') }}</option>
        <option v-for="(quotient, name) in RATIOS" :key="name" :value="quotient">{{ name }}</option>
      </select>
      <template v-if="picture">
        <span class="ml-auto text-muted">{{ size.join(' × ') }}</span>
        <EditorButton
          icon="pi pi-expand"
          :label="t('valueEditors.wholePicture')"
          @click="shape({ x: 0, y: 0, width: size[0], height: size[1] })"
        />
      </template>
    </div>
  </div>
</template>
