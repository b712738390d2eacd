<script setup lang="ts">
import { computed, ref } from 'vue'
import type { Port } from '@/nodes/signature'
import type { CatalogueEntry } from '@/stores/nodes/catalogue'
import { t } from '@/stores/text/i18n'
import type { Filters } from './ranking'

const { entries } = defineProps<{ entries: readonly CatalogueEntry[] }>()
const filters = defineModel<Filters>({ required: true })

/** Listing the types means reading every definition, which most searches can do without. */
const isReached = ref(false)

const typesOf = (ports: readonly Port[]): string[] => ports.flatMap(({ type }) => type.split(','))

function choices(read: (entry: CatalogueEntry) => string | string[]): string[] {
  const names = new Set(isReached.value ? entries.flatMap(read) : [])
  return [...names].filter((name) => name && name !== '*').sort((a, b) => a.localeCompare(b))
}

const fields = computed(() => [
  {
    key: 'input' as const,
    label: t('nodeSearch.inputType'),
    any: t('nodeSearch.anyInput'),
    options: choices(({ inputs }) => typesOf(inputs)),
  },
  {
    key: 'output' as const,
    label: t('nodeSearch.outputType'),
    any: t('nodeSearch.anyOutput'),
    options: choices(({ outputs }) => typesOf(outputs)),
  },
  {
    key: 'pack' as const,
    label: t('nodeSearch.pack'),
    any: t('nodeSearch.anyPack'),
    options: choices(({ pack }) => pack),
  },
])

function choose(key: keyof Filters, { target }: Event): void {
  filters.value = { ...filters.value, [key]: (target as HTMLSelectElement).value }
}
</script>

<template>
  <div
    class="flex shrink-0 gap-1.5 border-b border-line p-1.5"
    @pointerenter="isReached = true"
    @focusin="isReached = true"
  >
    <select
      v-for="{ key, label, any, options } in fields"
      :key
      class="h-7 min-w-0 flex-1 cursor-pointer truncate rounded-md border bg-raised px-1.5 text-xs"
      :class="filters[key] ? 'border-accent text-ink' : 'border-line text-muted'"
      :aria-label="label"
      :value="filters[key] ?? ''"
      @change="choose(key, $event)"
    >
      <option value="">{{ any }}</option>
      <option v-if="filters[key] && !options.includes(filters[key])">{{ filters[key] }}</option>
      <option v-for="option in options" :key="option" :value="option">{{ option }}</option>
    </select>
  </div>
</template>
