<script setup lang="ts">
import { t } from '@/stores/text/i18n'
import OptionSlider from './OptionSlider.vue'
import { isBrush, LARGEST_BRUSH, type ToolSettings } from './tools'

/** The sliders that the chosen tool has. */
const settings = defineModel<ToolSettings>({ required: true })

function set(key: keyof ToolSettings, value: number): void {
  settings.value = { ...settings.value, [key]: value }
}
</script>

<template>
  <template v-if="isBrush(settings.tool)">
    <OptionSlider
      :label="t('painting.size')"
      :min="1"
      :max="LARGEST_BRUSH"
      :model-value="settings.size"
      @update:model-value="set('size', $event)"
    />
    <OptionSlider
      :label="t('painting.hardness')"
      :model-value="settings.hardness"
      @update:model-value="set('hardness', $event)"
    />
  </template>
  <OptionSlider
    v-else
    :label="t('painting.tolerance')"
    :model-value="settings.tolerance"
    @update:model-value="set('tolerance', $event)"
  />
  <OptionSlider
    :label="t('painting.opacity')"
    :min="1"
    :model-value="settings.opacity"
    @update:model-value="set('opacity', $event)"
  />
</template>
