<script setup lang="ts">
import { computed } from 'vue'
import { openMenu } from '@/canvas/menu/ContextMenu'
import { clamp } from '@/base/geometry'
import { useCommands } from '@/stores/commands/commands'
import { t } from '@/stores/text/i18n'
import { commandItem, separated } from '@/stores/commands/menus'
import { useSettings } from '@/stores/settings/settings'
import CommandButton from '@/ui/components/CommandButton.vue'
import { below } from '@/ui/menuPosition'
import { AUTO_RUN_COMMANDS, useAutoRun } from './autoRun'
import QueueSummary from './QueueSummary.vue'
import RunProgress from './RunProgress.vue'
import { useRun } from './runStore'

const OTHER_WAYS = [
  ['Comfy.QueuePromptFront', 'Comfy.QueueSelectedOutputNodes'],
  Object.values(AUTO_RUN_COMMANDS),
]

const commands = useCommands()
const run = useRun()
const autoRun = useAutoRun()
const limit = computed(() => Number(useSettings().get('Comfy.QueueButton.BatchCountLimit')) || 1)

function setBatchCount({ target }: Event): void {
  const input = target as HTMLInputElement
  run.batchCount = clamp(Math.round(input.valueAsNumber) || 1, 1, limit.value)
  input.valueAsNumber = run.batchCount
}

function showOtherWays(event: Event): void {
  openMenu(separated(OTHER_WAYS.map((ids) => ids.map(commandItem))), { event: below(event) })
}
</script>

<template>
  <div class="actionbar-container flex shrink-0 items-center gap-1.5">
    <RunProgress />
    <QueueSummary />
    <CommandButton v-if="autoRun.mode" :command="AUTO_RUN_COMMANDS[autoRun.mode]" />
    <input
      v-tooltip.bottom="{ value: t('run.batchCount'), showDelay: 400 }"
      type="number"
      min="1"
      :max="limit"
      :value="run.batchCount"
      :aria-label="t('run.batchCount')"
      class="h-8 w-14 rounded-md border border-line bg-field pl-2.5 tabular-nums max-sm:w-9 max-sm:pl-0 max-sm:text-center max-sm:[appearance:textfield]"
      @change="setBatchCount"
    />
    <div
      class="queue-button-group flex h-8 gap-px *:cursor-pointer *:bg-accent *:text-on-accent *:outline-offset-2 *:enabled:hover:brightness-110 *:disabled:cursor-default *:disabled:opacity-50"
    >
      <button
        v-tooltip.bottom="{ value: commands.shortcutOf('Comfy.QueuePrompt'), showDelay: 400 }"
        data-testid="queue-button"
        class="flex items-center gap-2 rounded-l-md px-3.5 font-semibold max-sm:rounded-md"
        :disabled="!commands.isEnabled('Comfy.QueuePrompt')"
        @click="commands.execute('Comfy.QueuePrompt')"
      >
        <i class="pi pi-play text-xs" aria-hidden="true" />
        {{ t('run.run') }}
      </button>
      <button
        class="grid w-6 place-items-center rounded-r-md max-sm:hidden"
        aria-haspopup="menu"
        :aria-label="t('run.otherWays')"
        :disabled="!commands.isEnabled('Comfy.QueuePrompt')"
        @click="showOtherWays"
      >
        <i class="pi pi-angle-down text-xs" aria-hidden="true" />
      </button>
    </div>
    <CommandButton command="Comfy.Interrupt" class="enabled:text-danger" />
  </div>
</template>
