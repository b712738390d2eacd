<script setup lang="ts">
import { computed, ref, shallowRef } from 'vue'
import { messageOf } from '@/base/messages'
import { matchesFilter } from '@/base/searchTerms'
import { useEditor } from '@/stores/editor'
import { t } from '@/stores/text/i18n'
import { useToasts } from '@/stores/shell/toasts'
import EmptyState from '@/ui/components/EmptyState.vue'
import PageDialog from '@/ui/components/PageDialog.vue'
import SearchField from '@/ui/components/SearchField.vue'
import { ownTemplates, packTemplates, serverTemplates, type Template } from './sources'
import TemplateCard from './TemplateCard.vue'

const emit = defineEmits<{ close: [] }>()
const templates = shallowRef(ownTemplates())
const isLoading = ref(true)
const failure = ref<string>()
const [query, category, model] = [ref(''), ref(''), ref('')]
const wantsPaid = ref<boolean | ''>('')

const orNone = (error: unknown): Template[] => ((failure.value = messageOf(error)), [])
void Promise.all([serverTemplates().catch(orNone), packTemplates().catch(orNone)]).then((lists) => {
  templates.value = [...templates.value, ...lists.flat()]
  isLoading.value = false
})

const categories = computed(() => ['', ...new Set(templates.value.map((each) => each.category))])
const models = computed(() => [...new Set(templates.value.flatMap((each) => each.models))].sort())
const shown = computed(() =>
  templates.value.filter(
    (each) =>
      [each.category, ''].includes(category.value) &&
      [...each.models, ''].includes(model.value) &&
      [each.isPaid, ''].includes(wantsPaid.value) &&
      matchesFilter(
        [each.title, each.description, ...each.tags, ...each.models].join(' '),
        query.value,
      ),
  ),
)

async function open({ title, load }: Template): Promise<void> {
  emit('close')
  try {
    await useEditor().app.loadGraphData(await load(), true, false, title)
  } catch (error) {
    useToasts().fail(t('app.cannotOpenFile', { name: title }), error)
  }
}
</script>

<template>
  <PageDialog
    :title="t('templates.browse')"
    class="h-[min(52rem,90vh)] w-[min(76rem,94vw)]"
    @close="emit('close')"
  >
    <div class="flex min-h-0 flex-1 gap-4 px-5 pb-5 max-sm:flex-col">
      <nav
        class="flex shrink-0 gap-0.5 overflow-auto sm:w-44 sm:flex-col"
        :aria-label="t('templates.categories')"
      >
        <button
          v-for="name in categories"
          :key="name"
          class="h-8 shrink-0 cursor-pointer truncate rounded-md px-2.5 text-left -outline-offset-2 hover:bg-hover aria-pressed:bg-accent/15 aria-pressed:font-medium"
          :aria-pressed="name === category"
          @click="category = name"
        >
          {{ name || t('templates.all') }}
        </button>
      </nav>
      <div class="flex min-h-0 min-w-0 flex-1 flex-col gap-3">
        <div class="flex flex-wrap gap-2">
          <SearchField v-model="query" class="basis-48" autofocus :label="t('templates.search')" />
          <select
            v-if="models.length"
            v-model="model"
            class="form-field max-w-44"
            :aria-label="t('templates.model')"
          >
            <option v-for="name in ['', ...models]" :key="name" :value="name">
              {{ name || t('templates.anyModel') }}
            </option>
          </select>
          <select
            v-if="templates.some(({ isPaid }) => isPaid)"
            v-model="wantsPaid"
            class="form-field max-w-44"
            :aria-label="t('templates.runsOn')"
          >
            <option value="">{{ t('templates.anywhere') }}</option>
            <option :value="false">{{ t('templates.local') }}</option>
            <option :value="true">{{ t('templates.paid') }}</option>
          </select>
        </div>
        <p v-if="failure" class="text-xs text-danger" role="alert">
          {{ t('templates.failed', { cause: failure }) }}
        </p>
        <div
          v-if="shown.length"
          :key="category"
          class="grid auto-rows-max grid-cols-[repeat(auto-fill,minmax(12.5rem,1fr))] gap-3 overflow-y-auto max-sm:grid-cols-2"
        >
          <TemplateCard
            v-for="template in shown"
            :key="template.id"
            :template
            @click="open(template)"
          />
        </div>
        <EmptyState v-else-if="isLoading" :title="t('templates.loading')" />
        <EmptyState
          v-else
          icon="pi pi-search"
          :title="t('templates.noMatches')"
          :hint="t('templates.noMatchesHint')"
        />
      </div>
    </div>
  </PageDialog>
</template>
