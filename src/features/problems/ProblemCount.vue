<script setup lang="ts">
import { computed } from 'vue'
import { useCommands } from '@/stores/commands/commands'
import { t } from '@/stores/text/i18n'
import { useProblems } from '@/stores/editing/problems'
import { TOGGLE_PANEL } from './commandIds'
import { useGroups } from './groups'

const [commands, groups, problems] = [useCommands(), useGroups(), useProblems()]
const count = computed(() => groups.errorCount + groups.warningCount)
const label = computed(() => t('problems.count', { count: count.value }))
</script>

<template>
  <button
    v-if="count"
    v-tooltip.bottom="{ value: label, showDelay: 400 }"
    type="button"
    class="flex h-8 shrink-0 cursor-pointer items-center gap-1.5 rounded-md px-2 font-medium tabular-nums hover:bg-hover aria-pressed:bg-hover max-sm:px-1"
    :class="groups.errorCount ? 'text-danger' : 'text-warning'"
    :aria-label="label"
    :aria-pressed="problems.isInSight"
    @click="commands.execute(TOGGLE_PANEL)"
  >
    <i
      class="pi text-sm"
      :class="groups.errorCount ? 'pi-times-circle' : 'pi-exclamation-triangle'"
      aria-hidden="true"
    />
    {{ count }}
  </button>
</template>
