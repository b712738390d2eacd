<script setup lang="ts">
import { computed, ref } from 'vue'
import { labelOf, useCommands, type Command } from '@/stores/commands/commands'
import { t } from '@/stores/text/i18n'
import MarkedText from '@/ui/components/MarkedText.vue'
import PickerDialog from '@/ui/picker/PickerDialog.vue'
import KeyCap from './KeyCap.vue'
import { findCommands, groupOf } from './listing'

const { recent, ownId } = defineProps<{ title: string; recent: string[]; ownId: string }>()
const commands = useCommands()
const query = ref('')

const ageOf = ({ id }: Command): number =>
  recent.includes(id) ? recent.indexOf(id) : recent.length
const found = computed(() => {
  const usable = findCommands(query.value).filter(
    ({ id }) => id !== ownId && commands.isEnabled(id),
  )
  return query.value ? usable : usable.sort((a, b) => ageOf(a) - ageOf(b))
})
</script>

<template>
  <PickerDialog v-model="query" :title :placeholder="t('shortcuts.search')" :items="found">
    <template #default="{ item }">
      <div class="flex items-center gap-2.5">
        <i
          class="w-4 shrink-0 text-sm"
          :class="item.active?.() ? 'pi pi-check text-accent' : [item.icon, 'text-muted']"
          aria-hidden="true"
        />
        <MarkedText class="truncate" :text="labelOf(item)" :terms="query.split(' ')" />
        <span class="mr-auto shrink-0 text-xs text-muted">{{ groupOf(item) }}</span>
        <KeyCap v-if="commands.shortcutOf(item.id)" :shortcut="commands.shortcutOf(item.id)!" />
      </div>
    </template>
  </PickerDialog>
</template>
