<script setup lang="ts">
import Button from 'primevue/button'
import { computed } from 'vue'
import { labelOf, useCommands, type Command } from '@/stores/commands/commands'
import { t } from '@/stores/text/i18n'
import EmptyState from '@/ui/components/EmptyState.vue'
import PageDialog from '@/ui/components/PageDialog.vue'
import KeyCap from './KeyCap.vue'
import { findCommands, groupOf } from './listing'

const emit = defineEmits<{ close: [] }>()
const commands = useCommands()

const groups = computed(() => {
  const byName = new Map<string, Command[]>()
  for (const command of findCommands('').filter(({ id }) => commands.shortcutOf(id)))
    byName.set(groupOf(command), [...(byName.get(groupOf(command)) ?? []), command])
  return [...byName].sort(([, a], [, b]) => b.length - a.length)
})

function edit(): void {
  emit('close')
  void commands.execute('Weft.EditShortcuts')
}
</script>

<template>
  <PageDialog :title="t('shortcuts.sheet')" class="w-[min(68rem,96vw)]" @close="$emit('close')">
    <EmptyState v-if="!groups.length" :title="t('shortcuts.none')" />
    <div v-else class="overflow-y-auto px-5 -outline-offset-2" tabindex="0">
      <div class="columns-2xs gap-8">
        <section v-for="[name, members] in groups" :key="name" class="break-inside-avoid pb-4">
          <h3 class="pb-1 text-xs font-semibold text-muted">{{ name }}</h3>
          <dl>
            <div
              v-for="command in members"
              :key="command.id"
              class="flex items-center gap-1 py-0.5"
            >
              <dt class="mr-auto pr-2">{{ labelOf(command) }}</dt>
              <dd v-for="shortcut in commands.shortcutsOf(command.id)" :key="shortcut" class="flex">
                <KeyCap :shortcut />
              </dd>
            </div>
          </dl>
        </section>
      </div>
    </div>
    <template #footer>
      <p class="mr-auto text-xs text-muted">{{ t('shortcuts.onMac') }}</p>
      <Button size="small" severity="secondary" :label="t('shortcuts.edit')" @click="edit" />
    </template>
  </PageDialog>
</template>
