<script setup lang="ts">
import { computed } from 'vue'
import { t } from '@/stores/text/i18n'
import { differencesBetween, type Recipe } from './recipe'

const { before, after } = defineProps<{ before: Recipe; after: Recipe }>()
const differences = computed(() => differencesBetween(before, after))
</script>

<template>
  <h3 class="mb-2 font-semibold" role="status">
    {{
      differences.length
        ? t('gallery.differences', { count: differences.length })
        : t('gallery.noDifferences')
    }}
  </h3>
  <dl class="space-y-3">
    <div v-for="(difference, index) in differences" :key="index">
      <dt class="mb-0.5 text-xs text-muted">{{ difference.title }} · {{ difference.input }}</dt>
      <dd
        v-for="(value, side) in { A: difference.before, B: difference.after }"
        :key="side"
        class="flex items-baseline gap-2 leading-relaxed"
      >
        <span class="w-3 shrink-0 text-xs font-semibold text-accent">{{ side }}</span>
        <span class="whitespace-pre-wrap wrap-anywhere" :class="{ 'text-muted italic': !value }">
          {{ value === undefined ? t('gallery.absentValue') : value || t('gallery.emptyValue') }}
        </span>
      </dd>
    </div>
  </dl>
</template>
