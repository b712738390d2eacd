<script setup lang="ts">
import { computed } from 'vue'
import { faultsOfResult } from '@/stores/results/gallery/faults'
import type { Result } from '@/stores/results/gallery/records'
import { t } from '@/stores/text/i18n'
import JobFaults from '@/ui/components/JobFaults.vue'
import { timeText } from '@/ui/timeText'
import type { Ingredient, Recipe } from './recipe'

/** The values that people note down beside a picture. */
const SETTING = /^(steps|cfg|guidance|sampler_name|scheduler|denoise)$/

const { result, recipe = undefined } = defineProps<{ result: Result; recipe?: Recipe }>()

const distinct = (list: Ingredient[] = []): string[] => [...new Set(list.map(({ value }) => value))]
const allValues = computed(() => recipe?.all.filter(({ kind }) => kind !== 'link') ?? [])
const facts = computed(() => {
  const { all = [], texts = [], models, seeds } = recipe ?? {}
  const settings = all.filter(({ input, kind }) => kind !== 'link' && SETTING.test(input))
  const rows: [label: string, values: (string | undefined)[]][] = [
    [t('gallery.prompt'), distinct(texts.filter(({ isNegative }) => !isNegative))],
    [t('gallery.negative'), distinct(texts.filter(({ isNegative }) => isNegative))],
    [t('gallery.models'), distinct(models)],
    [t('gallery.seed'), distinct(seeds)],
    [
      t('gallery.settings'),
      [settings.map(({ input, value }) => `${input}\u00a0${value}`).join(' · ')],
    ],
    [t('gallery.workflow'), [result.workflowName]],
    [t('gallery.size'), [result.size?.join(' × ')]],
    [t('gallery.made'), [timeText(result.time)]],
  ]
  return rows.filter(([, values]) => values.some(Boolean))
})
</script>

<template>
  <JobFaults class="mb-3" :faults="faultsOfResult(result)" />
  <dl class="space-y-3">
    <div v-for="[label, values] in facts" :key="label">
      <dt class="mb-0.5 text-xs text-muted">{{ label }}</dt>
      <dd
        v-for="value in values"
        :key="value"
        class="leading-relaxed whitespace-pre-wrap wrap-anywhere not-last:mb-1.5"
      >
        {{ value }}
      </dd>
    </div>
  </dl>
  <details v-if="allValues.length" class="mt-3">
    <summary class="cursor-pointer text-xs text-muted">{{ t('gallery.allValues') }}</summary>
    <dl class="mt-2 space-y-2">
      <div v-for="({ title, input, value }, index) in allValues" :key="index">
        <dt class="text-xs text-muted">{{ title }} · {{ input }}</dt>
        <dd class="whitespace-pre-wrap wrap-anywhere" :class="{ 'text-muted italic': !value }">
          {{ value || t('gallery.emptyValue') }}
        </dd>
      </div>
    </dl>
  </details>
</template>
