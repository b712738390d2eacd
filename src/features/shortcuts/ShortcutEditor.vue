<script setup lang="ts">
import Button from 'primevue/button'
import { computed, ref } from 'vue'
import { useCommands } from '@/stores/commands/commands'
import { useDialogs } from '@/stores/shell/dialogs'
import { t } from '@/stores/text/i18n'
import EmptyState from '@/ui/components/EmptyState.vue'
import PageDialog from '@/ui/components/PageDialog.vue'
import SearchField from '@/ui/components/SearchField.vue'
import { findCommands } from './listing'
import ShortcutRow from './ShortcutRow.vue'

defineEmits<{ close: [] }>()
const commands = useCommands()
const query = ref('')
const found = computed(() => findCommands(query.value))
const changedIds = computed(() => [...commands.byId.keys()].filter(commands.hasOwnShortcuts))

async function resetAll(): Promise<void> {
  const isSure = await useDialogs().confirm({
    title: t('shortcuts.resetAllQuestion'),
    action: t('shortcuts.resetAll'),
    isDestructive: true,
  })
  if (isSure) commands.resetShortcuts(...changedIds.value)
}
</script>

<template>
  <PageDialog
    :title="t('shortcuts.editor')"
    class="h-[min(42rem,90vh)] w-[min(44rem,96vw)]"
    @close="$emit('close')"
  >
    <div class="flex px-5 pb-2">
      <SearchField v-model="query" :label="t('shortcuts.search')" autofocus />
    </div>
    <ul v-if="found.length" class="flex-1 divide-y divide-line overflow-y-auto pr-3 pl-5">
      <ShortcutRow v-for="command in found" :key="command.id" :command />
    </ul>
    <EmptyState v-else icon="pi pi-search" :title="t('shell.noMatches', { query })" />
    <template #footer>
      <p class="mr-auto text-xs text-muted">{{ t('shortcuts.onMac') }}</p>
      <Button
        size="small"
        severity="secondary"
        :label="t('shortcuts.resetAll')"
        :disabled="!changedIds.length"
        @click="resetAll"
      />
    </template>
  </PageDialog>
</template>
