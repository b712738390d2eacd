<script setup lang="ts">
import { useRunFaults } from '@/stores/queue/faults'
import { t } from '@/stores/text/i18n'
import { useProblems } from '@/stores/editing/problems'
import { useAppMode } from './appStore'

const MAX_SHOWN = 4
const HEADINGS = {
  rejected: 'appMode.trouble',
  skipped: 'run.skipped',
  blocked: 'run.blocked',
  failed: 'run.failed',
}

defineProps<{ messages: string[] }>()
const runFaults = useRunFaults()

function showProblems(): void {
  useAppMode().view = 'graph'
  useProblems().show()
}
</script>

<template>
  <div
    v-if="messages.length"
    class="max-h-1/2 shrink-0 space-y-1.5 overflow-y-auto rounded-lg border border-danger/50 bg-panel p-3"
    role="alert"
  >
    <p class="font-medium text-danger">
      {{ t(HEADINGS[runFaults.report?.outcome ?? 'rejected']) }}
    </p>
    <ul class="space-y-1 wrap-anywhere">
      <li v-for="message in messages.slice(0, MAX_SHOWN)" :key="message" class="line-clamp-4">
        {{ message }}
      </li>
      <li v-if="messages.length > MAX_SHOWN" class="text-muted">
        {{ t('shell.more', { count: messages.length - MAX_SHOWN }) }}
      </li>
    </ul>
    <button type="button" class="link-button" @click="showProblems">
      {{ t('problems.show') }}
    </button>
  </div>
</template>
