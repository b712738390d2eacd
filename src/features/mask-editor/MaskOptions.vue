<script setup lang="ts">
import Button from 'primevue/button'
import { computed } from 'vue'
import { t } from '@/stores/text/i18n'
import ColourButton from '@/ui/colour/ColourButton.vue'
import OptionSlider from '@/ui/painting/OptionSlider.vue'
import ToolOptions from '@/ui/painting/ToolOptions.vue'
import { isBrush } from '@/ui/painting/tools'
import { useMaskTools } from './maskTools'

defineEmits<{ invert: []; clear: [] }>()
const tools = useMaskTools()

/** The one switch that the tool has, if any. */
const toggle = computed(() => {
  const { tool } = tools.settings
  if (isBrush(tool)) return { key: 'usesPressure', label: t('painting.pressure') } as const
  if (tool === 'select') return { key: 'isContiguous', label: t('painting.contiguous') } as const
  return undefined
})
</script>

<template>
  <div class="grid grid-cols-2 content-start gap-2 overflow-y-auto p-3 sm:grid-cols-1">
    <div
      role="group"
      :aria-label="t('maskEditor.layer')"
      class="col-span-full flex rounded-md bg-field p-0.5"
    >
      <button
        v-for="target in ['mask', 'paint'] as const"
        :key="target"
        type="button"
        class="h-7 flex-1 cursor-pointer rounded font-medium text-muted aria-pressed:bg-accent aria-pressed:text-on-accent"
        :aria-pressed="tools.target === target"
        @click="tools.target = target"
      >
        {{ t(`maskEditor.layers.${target}`) }}
      </button>
    </div>

    <h3 class="mt-2 text-xs font-medium text-muted max-sm:hidden">
      {{ t(`painting.tools.${tools.settings.tool}`) }}
    </h3>
    <template v-if="tools.settings.tool !== 'pan'">
      <ToolOptions v-model="tools.settings" />
      <label
        v-if="tools.target === 'paint' && tools.settings.tool !== 'eraser'"
        class="field field-text justify-between"
      >
        <span class="text-muted">{{ t('painting.colour') }}</span>
        <ColourButton
          :label="t('painting.colour')"
          :model-value="tools.settings.colour"
          @update:model-value="tools.change({ colour: $event })"
        />
      </label>
      <button
        v-if="toggle"
        type="button"
        role="switch"
        class="field field-toggle"
        :aria-checked="tools.settings[toggle.key]"
        @click="tools.change({ [toggle.key]: !tools.settings[toggle.key] })"
      >
        <span class="flex-1 truncate text-left text-muted">{{ toggle.label }}</span>
      </button>
    </template>

    <h3 class="mt-2 text-xs font-medium text-muted max-sm:hidden">
      {{ t(`maskEditor.layers.${tools.target}`) }}
    </h3>
    <div class="col-span-full flex gap-2 *:flex-1">
      <Button
        v-if="tools.target === 'mask'"
        size="small"
        severity="secondary"
        icon="tool-icon tool-invert"
        :label="t('maskEditor.invert')"
        @click="$emit('invert')"
      />
      <Button
        size="small"
        severity="secondary"
        icon="pi pi-trash"
        :label="t('painting.clear')"
        @click="$emit('clear')"
      />
    </div>
    <div class="col-span-full flex items-center gap-2">
      <OptionSlider v-model="tools.overlay" class="flex-1" :label="t('maskEditor.overlay')" />
      <ColourButton v-model="tools.tint" :label="t('maskEditor.tint')" />
    </div>

    <p class="mt-2 text-xs leading-relaxed whitespace-pre-line text-muted max-sm:hidden">
      {{ t('maskEditor.hints') }}
    </p>
  </div>
</template>
