<script setup lang="ts">
import { computed, ref, watch } from 'vue'
import { termsOf } from '@/base/searchTerms'
import { useEditor } from '@/stores/editor'
import { t } from '@/stores/text/i18n'
import MarkedText from '@/ui/components/MarkedText.vue'
import PickerDialog from '@/ui/picker/PickerDialog.vue'
import { excerptOf, find, findablesIn } from './findings'

const props = defineProps<{ title: string; lastQuery: string }>()
const emit = defineEmits<{ query: [text: string] }>()
const { graph, canvas } = useEditor()

const all = findablesIn(graph)
const query = ref(props.lastQuery)
const terms = computed(() => termsOf(query.value))
const findings = computed(() => find(all, terms.value))
watch(query, (text) => emit('query', text))

// The match after the selected one, so that Ctrl+F and Enter step through them all.
const selected = findings.value.findIndex(({ item }) => canvas.selection.has(item))
const startIndex = props.lastQuery ? (selected + 1) % (findings.value.length || 1) : 0
</script>

<template>
  <PickerDialog
    v-model="query"
    :title
    :placeholder="t('find.placeholder')"
    :items="findings"
    :start-index
    :empty-text="all.length ? t('find.nothing') : t('find.emptyWorkflow')"
  >
    <template #default="{ item: { id, path, fields, reason } }">
      <div class="flex items-baseline gap-2">
        <MarkedText class="truncate" :text="fields[0].text" :terms />
        <span class="shrink-0 text-xs text-muted">{{ id ? `#${id}` : t('find.group') }}</span>
        <span v-if="path.length" class="ml-auto max-w-1/2 truncate text-xs text-muted">
          {{ t('find.inside', { path: path.join(' › ') }) }}
        </span>
      </div>
      <p v-if="reason" class="truncate text-xs text-muted">
        {{ reason.label && `${reason.label}: `
        }}<MarkedText :text="excerptOf(reason, terms)" :terms />
      </p>
    </template>
  </PickerDialog>
</template>
