<script setup lang="ts">
import { computed, ref } from 'vue'
import { hasTerms, termsOf } from '@/base/searchTerms'
import { t } from '@/stores/text/i18n'
import SearchField from '@/ui/components/SearchField.vue'

const SHORT_LIST = 7
/** Of thousands of LoRAs, a search brings up the rest. */
const MOST_SHOWN = 300

const { choices } = defineProps<{ choices: string[] }>()
const chosen = defineModel<string[]>({ required: true })
const query = ref('')

/** A chosen value that the server no longer offers stays in the list, so that it can be taken out. */
const matches = computed(() => {
  const terms = termsOf(query.value)
  const all = new Set([...chosen.value.filter((value) => !choices.includes(value)), ...choices])
  return [...all].filter((choice) => hasTerms(choice, terms))
})
const shown = computed(() =>
  matches.value.filter((choice, index) => index < MOST_SHOWN || chosen.value.includes(choice)),
)
const hasAll = computed({
  get: () =>
    matches.value.length > 0 && matches.value.every((choice) => chosen.value.includes(choice)),
  set(wantsAll) {
    const others = chosen.value.filter((value) => !matches.value.includes(value))
    chosen.value = wantsAll ? [...others, ...matches.value] : others
  },
})
</script>

<template>
  <div
    v-if="choices.length > SHORT_LIST"
    class="mb-1 flex items-center gap-2.5"
    @keydown.enter.prevent
  >
    <SearchField v-model="query" :label="t('sweeps.filter')" />
    <label class="flex cursor-pointer items-center gap-1.5 text-xs">
      <input v-model="hasAll" type="checkbox" class="accent-accent" />{{ t('sweeps.all') }}
    </label>
  </div>
  <div class="max-h-40 overflow-y-auto">
    <label
      v-for="choice in shown"
      :key="choice"
      class="flex h-6.5 cursor-pointer items-center gap-2 rounded px-1 hover:bg-hover"
      :title="choice"
    >
      <input v-model="chosen" type="checkbox" class="accent-accent" :value="choice" />
      <span class="truncate">{{ choice }}</span>
    </label>
    <p v-if="shown.length < matches.length" class="p-1 text-xs text-muted">
      {{ t('sweeps.more', { count: matches.length - shown.length }) }}
    </p>
  </div>
</template>
