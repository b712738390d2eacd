<script setup lang="ts">
import { useAsyncState, useClipboard } from '@vueuse/core'
import Button from 'primevue/button'
import { t } from '@/stores/text/i18n'
import PageDialog from '@/ui/components/PageDialog.vue'
import { writeReport } from './report'

defineEmits<{ close: [] }>()
const { copy, copied } = useClipboard({ legacy: true })
const { state: report } = useAsyncState(writeReport, '')
</script>

<template>
  <PageDialog :title="t('problems.report')" class="w-[min(46rem,94vw)]" @close="$emit('close')">
    <textarea
      readonly
      class="form-field mx-5 mb-4 h-96 resize-none py-2 font-mono text-xs"
      :value="report"
      :placeholder="t('server.loading')"
      :aria-label="t('problems.report')"
    />
    <template #footer>
      <p class="mr-auto text-xs text-muted">{{ t('problems.reportHint') }}</p>
      <Button
        class="shrink-0"
        size="small"
        :label="copied ? t('server.copied') : t('problems.copyReport')"
        :disabled="!report"
        @click="copy(report)"
      />
    </template>
  </PageDialog>
</template>
