<script setup lang="ts">
import { t } from '@/stores/text/i18n'
import IconButton from './IconButton.vue'
import SearchField from './SearchField.vue'

/** The top of a side panel that lists things. With a `refresh` listener it has a button for that. */
defineProps<{ label: string; onRefresh?(): unknown }>()
const query = defineModel<string>({ required: true })
</script>

<template>
  <div class="flex gap-1 pb-2 pl-3" :class="onRefresh ? 'pr-1.5' : 'pr-3'">
    <SearchField v-model="query" :label />
    <IconButton
      v-if="onRefresh"
      icon="pi pi-refresh"
      :label="t('shell.refresh')"
      @click="onRefresh()"
    />
  </div>
</template>
