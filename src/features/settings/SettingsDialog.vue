<script setup lang="ts">
import Button from 'primevue/button'
import { computed, ref } from 'vue'
import { useCommands } from '@/stores/commands/commands'
import { t } from '@/stores/text/i18n'
import EmptyState from '@/ui/components/EmptyState.vue'
import PageDialog from '@/ui/components/PageDialog.vue'
import SearchField from '@/ui/components/SearchField.vue'
import { findSections, type Section } from './pages'
import SettingRow from './SettingRow.vue'

const emit = defineEmits<{ close: [] }>()
const query = ref('')
const chosen = ref(0)

const isOnSamePage = (a: Section, b: Section): boolean =>
  a.page === b.page && a.isOfPack === b.isOfPack
const all = computed(() => findSections(''))
/** The first section of each page. */
const pages = computed(() =>
  all.value.filter((section, index) => !index || !isOnSamePage(section, all.value[index - 1])),
)
const shown = computed(() =>
  query.value
    ? findSections(query.value)
    : all.value.filter((section) => isOnSamePage(section, pages.value[chosen.value])),
)
const headingOf = ({ page, title }: Section): string =>
  query.value ? [page, title].filter(Boolean).join(' › ') : title

function showPage(index: number): void {
  chosen.value = index
  query.value = ''
}

function editShortcuts(): void {
  emit('close')
  void useCommands().execute('Weft.EditShortcuts')
}
</script>

<template>
  <PageDialog
    :title="t('settings.title')"
    class="h-[min(42rem,90vh)] w-[min(56rem,96vw)]"
    @close="$emit('close')"
  >
    <div class="flex min-h-0 flex-1 border-t border-line max-sm:flex-col">
      <div class="flex shrink-0 flex-col gap-2 border-line p-3 sm:w-56 sm:border-r">
        <div class="flex">
          <SearchField v-model="query" :label="t('settings.search')" autofocus />
        </div>
        <nav
          class="flex min-h-0 flex-1 gap-0.5 overflow-auto sm:flex-col"
          :aria-label="t('settings.pages')"
        >
          <template v-for="({ page, isOfPack }, index) in pages" :key="index">
            <p
              v-if="isOfPack && !pages[index - 1]?.isOfPack"
              class="px-2.5 pt-3 pb-1 text-xs text-muted max-sm:hidden"
            >
              {{ t('settings.packs') }}
            </p>
            <button
              class="h-8 shrink-0 cursor-pointer truncate rounded-md px-2.5 text-left -outline-offset-2 hover:bg-hover aria-[current=true]:bg-accent/15 aria-[current=true]:font-medium"
              :aria-current="!query && index === chosen"
              @click="showPage(index)"
            >
              {{ page }}
            </button>
          </template>
        </nav>
        <Button
          size="small"
          severity="secondary"
          :label="t('shortcuts.edit')"
          @click="editShortcuts"
        />
      </div>
      <div :key="chosen" class="min-w-0 flex-1 overflow-y-auto py-3 pr-3 pl-5">
        <EmptyState
          v-if="!shown.length"
          icon="pi pi-search"
          :title="t('shell.noMatches', { query })"
        />
        <section v-for="section in shown" :key="section.settings[0].id" class="mb-4">
          <h3 v-if="headingOf(section)" class="pt-2 pb-1 text-xs font-semibold text-muted">
            {{ headingOf(section) }}
          </h3>
          <SettingRow v-for="setting in section.settings" :key="setting.id" :setting />
        </section>
      </div>
    </div>
  </PageDialog>
</template>
