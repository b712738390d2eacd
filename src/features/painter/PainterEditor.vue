<script setup lang="ts">
import '@/ui/theme/toolIcons.css'
import { computed } from 'vue'
import type { Size } from '@/graph'
import { clamp } from '@/base/geometry'
import { setNumber } from '@/graph/widgets/numbers'
import { editValue, edit } from '@/stores/editing/edit'
import { t } from '@/stores/text/i18n'
import ColourButton from '@/ui/colour/ColourButton.vue'
import { hexOf, rgbOf } from '@/ui/colour/colours'
import FailureState from '@/ui/components/FailureState.vue'
import LayerView from '@/ui/painting/LayerView.vue'
import PaintArea from '@/ui/painting/PaintArea.vue'
import ToolOptions from '@/ui/painting/ToolOptions.vue'
import { TOOL_ICONS } from '@/ui/painting/tools'
import EditorButton from '@/ui/widgets/EditorButton.vue'
import type { EditorProps } from '@/ui/widgets/editors'
import NumberField from '@/ui/widgets/NumberField.vue'
import { isFedPicture, ownerOf, ownWidget } from '@/ui/widgets/surroundings'
import { useInputPicture } from '@/ui/widgets/useInputPicture'
import { useLive } from '@/ui/widgets/useLive'
import { brush } from './brush'
import { unpaintedResultOf } from './unpaintedResult'
import { usePainting } from './usePainting'

const TOOLS = ['brush', 'eraser', 'fill'] as const
const SIDES = ['width', 'height'] as const
const DEFAULT_SIDE = 512
const LARGEST_SIDE = 8192

const props = defineProps<EditorProps>()
const owner = ownerOf(props.node, props.widget)
const valueOf = (name: string) => useLive(() => ownWidget(owner, name)?.value)

const background = valueOf('bg_color')
const sides = SIDES.map(valueOf)
const isFed = useLive(() => isFedPicture(owner))
const picture = useInputPicture(owner, () => unpaintedResultOf(owner, props.widget))
const size = computed(
  () =>
    picture.value?.size ??
    (sides.map(({ value }) =>
      clamp(Math.round(Number(value)) || DEFAULT_SIDE, 1, LARGEST_SIDE),
    ) as Size),
)
const lacksPicture = computed(() => isFed.value && !picture.value)
const { layer, isLoading, failure, load, keep } = usePainting(props, size, lacksPicture)

function resize(side: string, length: number): void {
  const widget = ownWidget(owner, side)
  if (widget) edit(() => setNumber(owner, widget, length), owner.graph)
}
</script>

<template>
  <div class="value-editor">
    <div class="flex items-center gap-1" role="toolbar" :aria-label="t('painting.toolbar')">
      <EditorButton
        v-for="tool in TOOLS"
        :key="tool"
        :icon="TOOL_ICONS[tool]"
        :label="t(`painting.tools.${tool}`)"
        :pressed="brush.tool === tool"
        @click="brush = { ...brush, tool }"
      />
      <ColourButton
        class="mr-auto"
        :label="t('painting.colour')"
        :model-value="brush.colour"
        @update:model-value="brush = { ...brush, colour: $event }"
      />
      <span v-if="picture || (isFed && value)" class="text-muted">{{
        layer?.size.join(' × ')
      }}</span>
      <template v-else>
        <NumberField
          v-for="(side, axis) in SIDES"
          :key="side"
          class="max-w-24"
          :label="t(`valueEditors.${side}`)"
          :step="ownWidget(owner, side)?.options?.step2"
          :model-value="size[axis]"
          @update:model-value="resize(side, $event)"
        />
      </template>
      <EditorButton
        icon="pi pi-trash"
        :label="t('painting.clear')"
        :disabled="!value"
        @click="editValue(node, widget, '')"
      />
    </div>
    <div class="flex gap-1 *:flex-1"><ToolOptions v-model="brush" /></div>
    <FailureState
      v-if="failure"
      class="min-h-0 overflow-hidden"
      :title="t('painting.notLoaded')"
      :cause="failure"
      @retry="load"
    />
    <PaintArea
      v-else-if="layer"
      class="flex-1"
      :layer
      :settings="brush"
      :inert="isLoading"
      @edit="keep"
    >
      <img v-if="picture" :src="picture.url" alt="" class="size-full" />
      <div
        v-else
        class="size-full"
        :style="{ backgroundColor: isFed ? 'gray' : hexOf(rgbOf(String(background))) }"
      />
      <LayerView :layer />
    </PaintArea>
    <p v-if="lacksPicture" class="text-center text-muted">{{ t('valueEditors.noPicture') }}</p>
  </div>
</template>
