<script setup lang="ts">
import { computed, ref } from 'vue'
import { useDialogs } from '@/stores/shell/dialogs'
import { t } from '@/stores/text/i18n'
import { insertionPoint } from '@/stores/editing/placing'
import { placeEntry } from '@/stores/nodes/placeEntry'
import { useToasts } from '@/stores/shell/toasts'
import EmptyState from '@/ui/components/EmptyState.vue'
import PageDialog from '@/ui/components/PageDialog.vue'
import IconButton from '@/ui/components/IconButton.vue'
import type { SavedPart } from './parts'
import { useSavedParts } from './savedParts'

const emit = defineEmits<{ close: [] }>()
const store = useSavedParts()
const parts = computed(() => store.all.filter((part) => part.remove))
const isLoading = ref(true)
void store.loadOwn().then(() => (isLoading.value = false))

async function add(part: SavedPart): Promise<void> {
  try {
    await placeEntry(part, insertionPoint())
    emit('close')
  } catch (error) {
    useToasts().fail(t('blueprints.notAdded', { name: part.title }), error)
  }
}

async function remove(part: SavedPart): Promise<void> {
  const isSure = await useDialogs().confirm({
    title: t('blueprints.deleteTitle', { name: part.title }),
    message: t('blueprints.deleteMessage'),
    action: t('blueprints.delete'),
    isDestructive: true,
  })
  try {
    if (isSure) await part.remove?.()
  } catch (error) {
    useToasts().fail(t('blueprints.notDeleted', { name: part.title }), error)
  }
  await store.loadOwn()
}
</script>

<template>
  <PageDialog
    :title="t('blueprints.manageTitle')"
    class="w-[min(32rem,92vw)]"
    @close="emit('close')"
  >
    <div class="overflow-y-auto px-5 pb-5">
      <p v-for="problem in store.problems" :key="problem" class="mb-2 text-danger" role="alert">
        {{ problem }}
      </p>
      <ul v-if="parts.length" class="divide-y divide-line">
        <li v-for="part in parts" :key="part.id" class="flex items-center py-1.5">
          <div class="min-w-0 flex-1">
            <p class="truncate font-medium">{{ part.title }}</p>
            <p class="truncate text-xs text-muted">
              {{ [part.category, part.description].filter(Boolean).join(' · ') }}
            </p>
          </div>
          <IconButton
            icon="pi pi-plus"
            :label="t('blueprints.addNamed', { name: part.title })"
            @click="add(part)"
          />
          <IconButton
            icon="pi pi-trash"
            :label="t('blueprints.deleteNamed', { name: part.title })"
            @click="remove(part)"
          />
        </li>
      </ul>
      <EmptyState v-else-if="isLoading" :title="t('blueprints.loading')" />
      <EmptyState
        v-else-if="!store.problems.length"
        icon="pi pi-book"
        :title="t('blueprints.none')"
        :hint="t('blueprints.noneHint')"
      /></div
  ></PageDialog>
</template>
