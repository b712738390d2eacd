<script setup lang="ts">
import { keepButtonWidth } from '@/canvas/widgets/keepSeed'
import { keepLastSeed } from '@/graph/widgets/lastSeed'
import { edit } from '@/stores/editing/edit'
import { t } from '@/stores/text/i18n'
import { activate, step } from './fieldEdits'
import FieldLabel from './FieldLabel.vue'
import type { FieldView } from './fieldView'
import StepArrow from './StepArrow.vue'

defineProps<{ view: FieldView }>()
</script>

<template>
  <div class="field">
    <StepArrow :view :direction="-1" />
    <button
      v-if="view.lastSeed"
      type="button"
      class="field-keep"
      :style="{ width: `${keepButtonWidth()}px` }"
      :aria-label="t('canvas.keepSeedNamed', { seed: view.lastSeed })"
      @click="edit(() => keepLastSeed(view.node, view.widget), view.node.graph)"
    >
      {{ t('canvas.keepSeed') }}
    </button>
    <button
      type="button"
      class="field-choice"
      role="combobox"
      aria-haspopup="menu"
      aria-expanded="false"
      :aria-label="view.label"
      :disabled="view.isDisabled"
      @click="activate(view, $event)"
      @keydown.up.exact.prevent="step(view, -1)"
      @keydown.down.exact.prevent="step(view, 1)"
    >
      <span v-if="view.lastSeed" class="field-label field-seed">{{ view.lastSeed }}</span>
      <FieldLabel v-else :text="view.label" />
      <span class="field-value">{{ view.text }}</span>
    </button>
    <StepArrow :view :direction="1" />
  </div>
</template>
