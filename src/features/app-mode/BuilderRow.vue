<script setup lang="ts">
import { t } from '@/stores/text/i18n'
import IconButton from '@/ui/components/IconButton.vue'

const props = defineProps<{ label: string; origin: string; isFirst: boolean; isLast: boolean }>()
const emit = defineEmits<{ label: [text: string]; move: [step: -1 | 1]; remove: [] }>()

function rename({ target }: Event): void {
  const field = target as HTMLInputElement
  emit('label', field.value)
  // An emptied field gets the default back, which may be the label that it had.
  if (!field.value.trim()) field.value = props.label
}
</script>

<template>
  <li>
    <div class="flex">
      <input
        class="form-field mr-1 flex-1"
        :value="label"
        :aria-label="t('appMode.labelOf', { origin })"
        @change="rename"
      />
      <IconButton
        icon="pi pi-arrow-up"
        :label="t('appMode.moveUp')"
        :disabled="isFirst"
        @click="emit('move', -1)"
      />
      <IconButton
        icon="pi pi-arrow-down"
        :label="t('appMode.moveDown')"
        :disabled="isLast"
        @click="emit('move', 1)"
      />
      <IconButton icon="pi pi-times" :label="t('appMode.remove')" @click="emit('remove')" />
    </div>
    <p class="mt-0.5 truncate pl-2 text-xs text-muted">{{ origin }}</p>
  </li>
</template>
