<script setup lang="ts">
import { useCommands } from '@/stores/commands/commands'
import { t } from '@/stores/text/i18n'
import { useRun } from './runStore'

const commands = useCommands()
const run = useRun()
</script>

<template>
  <button
    v-if="run.jobCount || run.pausedCount || run.unknownCount"
    class="flex h-8 cursor-pointer items-center gap-2 rounded-md px-2 text-xs whitespace-nowrap text-muted tabular-nums hover:bg-hover max-sm:hidden"
    @click="commands.execute('Workspace.ToggleSidebarTab.queue')"
  >
    <span v-if="run.jobCount">{{ t('run.inQueue', { count: run.jobCount }) }}</span>
    <span v-if="run.contact !== 'live'" class="text-warning">
      {{ t(run.contact === 'away' ? 'queue.away' : 'queue.silent') }}
    </span>
    <span v-if="run.pausedCount" class="text-ink">
      {{ t('run.paused', { count: run.pausedCount }) }}
    </span>
    <span v-if="run.unknownCount" class="text-warning">
      {{ t('run.unknown', { count: run.unknownCount }) }}
    </span>
  </button>
</template>
