<script setup lang="ts">
import { ref } from 'vue'
import { t } from '@/stores/text/i18n'
import type { Template } from './sources'

defineProps<{ template: Template }>()
const isThumbnailMissing = ref(false)
</script>

<template>
  <button
    class="flex cursor-pointer flex-col overflow-hidden rounded-lg border border-line bg-raised text-left -outline-offset-2 [contain-intrinsic-size:auto_240px] [content-visibility:auto] hover:border-accent"
  >
    <span class="relative grid aspect-[4/3] w-full place-items-center bg-accent/10">
      <img
        v-if="template.thumbnail && !isThumbnailMissing"
        :src="template.thumbnail"
        alt=""
        loading="lazy"
        class="absolute inset-0 size-full object-cover"
        @error="isThumbnailMissing = true"
      />
      <i v-else class="pi text-3xl text-accent" :class="template.icon" aria-hidden="true" />
      <span
        v-if="template.isPaid"
        class="absolute top-2 right-2 rounded bg-panel px-1.5 py-0.5 text-[11px] text-warning"
        >{{ t('templates.paidBadge') }}</span
      >
    </span>
    <span class="space-y-1 p-2.5 wrap-anywhere">
      <span class="line-clamp-2 font-medium">{{ template.title }}</span>
      <span class="line-clamp-2 text-xs text-muted" :title="template.description">{{
        template.description
      }}</span>
    </span>
  </button>
</template>
