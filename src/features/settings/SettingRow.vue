<script setup lang="ts">
import ToggleSwitch from 'primevue/toggleswitch'
import { computed } from 'vue'
import { t } from '@/stores/text/i18n'
import { nameOf, tooltipOf, useSettings, type SettingDefinition } from '@/stores/settings/settings'
import IconButton from '@/ui/components/IconButton.vue'
import ChoiceSetting from './ChoiceSetting.vue'
import ForeignSetting from './ForeignSetting.vue'
import NumberSetting from './NumberSetting.vue'
import TextSetting from './TextSetting.vue'

const { setting } = defineProps<{ setting: SettingDefinition }>()
const settings = useSettings()
const value = computed({
  get: () => settings.get(setting.id),
  set: (given) => void settings.set(setting.id, given),
})
const label = computed(() => nameOf(setting))
const isChanged = computed(
  () => JSON.stringify(value.value) !== JSON.stringify(setting.defaultValue),
)
const control = computed(() => {
  const { type } = setting
  if (setting.control) return setting.control
  if (typeof type === 'function') return ForeignSetting
  if (type === 'combo' || type === 'radio') return ChoiceSetting
  return ['number', 'slider', 'knob'].includes(type) ? NumberSetting : TextSetting
})
</script>

<template>
  <div class="flex min-h-11 items-center gap-1 py-1.5" :data-setting="setting.id">
    <div class="flex min-w-0 flex-1 flex-wrap items-center justify-end gap-x-4 gap-y-1.5">
      <div class="min-w-0 flex-1 basis-40 wrap-anywhere">
        <p>{{ label }}</p>
        <p v-if="tooltipOf(setting)" class="mt-0.5 text-xs whitespace-pre-line text-muted">
          {{ tooltipOf(setting) }}
        </p>
      </div>
      <ToggleSwitch
        v-if="setting.type === 'boolean'"
        :model-value="Boolean(value)"
        :aria-label="label"
        :disabled="Boolean(setting.attrs?.disabled)"
        @update:model-value="value = $event"
      />
      <component :is="control" v-else v-model="value" :setting :label />
    </div>
    <IconButton
      :class="{ invisible: !isChanged }"
      icon="pi pi-undo"
      :label="t('settings.reset', { name: label })"
      @click="value = setting.defaultValue"
    />
  </div>
</template>
