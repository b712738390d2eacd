<script setup lang="ts">
import { shallowRef } from 'vue'
import { t } from '@/stores/text/i18n'
import FieldLabel from '@/ui/widgets/FieldLabel.vue'
import TypedValue from '@/ui/widgets/TypedValue.vue'
import ColourList from './ColourList.vue'
import type { Metadata } from './regions'

/** As many as the server uses. */
const MOST_COLOURS = 5

defineProps<{ metadata: Metadata }>()
const emit = defineEmits<{ change: [changes: Partial<Metadata>] }>()

/** A spell of typing is one undo step. */
const typed = shallowRef<string>()

function acceptTyped(): void {
  if (typed.value !== undefined) emit('change', { desc: typed.value })
  typed.value = undefined
}

const valueOf = ({ target }: Event): string => (target as HTMLInputElement).value
</script>

<template>
  <div class="flex items-center gap-1">
    <select
      class="field"
      :aria-label="t('valueEditors.regionType')"
      :value="metadata.type === 'text' ? 'text' : 'obj'"
      @change="emit('change', { type: valueOf($event) })"
    >
      <option value="obj">{{ t('valueEditors.object') }}</option>
      <option value="text">{{ t('valueEditors.lettering') }}</option>
    </select>
    <label v-if="metadata.type === 'text'" class="field field-text min-w-0 flex-1">
      <FieldLabel :text="t('valueEditors.words')" />
      <TypedValue
        :text="metadata.text"
        :label="t('valueEditors.words')"
        :accept="(text) => emit('change', { text })"
      />
    </label>
    <span v-else class="flex-1 text-right text-muted">{{ t('valueEditors.colours') }}</span>
    <ColourList
      :most="MOST_COLOURS"
      :model-value="metadata.palette"
      @update:model-value="emit('change', { palette: $event })"
    />
  </div>
  <textarea
    class="min-h-0 flex-1 resize-none rounded bg-hover px-2! py-1! select-text focus-visible:outline-1"
    :aria-label="t('valueEditors.description')"
    :placeholder="t('valueEditors.description')"
    :value="typed ?? metadata.desc"
    @input="typed = valueOf($event)"
    @change="acceptTyped"
    @blur="acceptTyped"
    @keydown.ctrl="acceptTyped"
    @keydown.meta="acceptTyped"
  />
</template>
