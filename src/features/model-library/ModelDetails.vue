<script setup lang="ts">
import { computedAsync } from '@vueuse/core'
import { computed } from 'vue'
import { messageOf } from '@/base/messages'
import { t } from '@/stores/text/i18n'
import { sizeText } from '@/ui/sizeText'
import { fetchMetadata, type Model } from './models'

const MAX_VALUE_LENGTH = 600

const { model } = defineProps<{ model: Model }>()
/** The pairs, or why they cannot be had. */
const metadata = computedAsync(() => fetchMetadata(model).catch(messageOf))

const facts = computed(() => [
  [t('modelLibrary.file'), `${model.folder}/${model.name}`],
  ...(model.size === undefined ? [] : [[t('modelLibrary.size'), sizeText(model.size)]]),
  ...(Array.isArray(metadata.value)
    ? metadata.value.filter(([, value]) => !value.startsWith('data:'))
    : []),
])
</script>

<template>
  <dl class="text-xs wrap-anywhere">
    <template v-for="[name, value] in facts" :key="name">
      <dt class="text-muted">{{ name }}</dt>
      <dd class="mb-2 line-clamp-6">{{ value.slice(0, MAX_VALUE_LENGTH) }}</dd>
    </template>
  </dl>
  <p v-if="typeof metadata === 'string'" class="text-xs text-danger">{{ metadata }}</p>
  <p v-else-if="metadata?.length === 0" class="text-xs text-muted">
    {{ t('modelLibrary.noMetadata') }}
  </p>
</template>
