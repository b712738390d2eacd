<script setup lang="ts">
import { computed } from 'vue'
import { t } from '@/stores/text/i18n'
import IconButton from '@/ui/components/IconButton.vue'
import type { Section } from './panelRows'

const { section, filter } = defineProps<{ section: Section; filter: string }>()
const movable = computed(() => section.rows.filter((row) => row.move))
const rows = computed(() =>
  section.rows.filter(({ label, detail }) =>
    `${label} ${detail}`.toLowerCase().includes(filter.trim().toLowerCase()),
  ),
)
</script>

<template>
  <details class="border-t border-line" open :aria-label="section.title">
    <summary class="cursor-pointer px-3 py-2 font-medium select-none">{{ section.title }}</summary>
    <p v-if="!rows.length" class="px-3 pb-3 text-xs leading-relaxed text-muted">
      {{ section.rows.length ? t('subgraphs.noMatch') : section.hint }}
    </p>
    <ul v-else class="pb-2">
      <li v-for="row in rows" :key="row.key" class="flex items-center py-0.5 pr-1.5 pl-2">
        <div class="min-w-0 flex-1">
          <input
            v-if="row.rename"
            class="w-full rounded px-1 text-ellipsis hover:bg-field focus:bg-field"
            :value="row.label"
            :aria-label="t('subgraphs.nameOf', { name: row.label })"
            @change="row.rename(($event.target as HTMLInputElement).value)"
          />
          <p v-else class="truncate px-1">{{ row.label }}</p>
          <p class="truncate px-1 text-xs text-muted">{{ row.detail }}</p>
        </div>
        <template v-if="row.move">
          <IconButton
            icon="pi pi-angle-up"
            :label="t('subgraphs.moveNamedUp', { name: row.label })"
            :disabled="row === movable[0]"
            @click="row.move(-1)"
          />
          <IconButton
            icon="pi pi-angle-down"
            :label="t('subgraphs.moveNamedDown', { name: row.label })"
            :disabled="row === movable.at(-1)"
            @click="row.move(1)"
          />
        </template>
        <IconButton
          :icon="row.action.icon"
          :label="row.action.label"
          :disabled="row.action.disabled"
          @click="row.action.run()"
        />
      </li>
    </ul>
  </details>
</template>
