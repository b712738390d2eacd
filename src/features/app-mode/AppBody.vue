<script setup lang="ts">
import { defineAsyncComponent, useTemplateRef } from 'vue'
import { t } from '@/stores/text/i18n'
import { keyOf } from '@/ui/keyOf'
import AppField from './AppField.vue'
import AppResults from './AppResults.vue'
import { useAppMode } from './appStore'
import AppTrouble from './AppTrouble.vue'
import RunBar from './RunBar.vue'
import { useApp } from './useApp'
import { useComplaints } from './useComplaints'
import { useOwnJobs } from './useOwnJobs'

const AppBuilder = defineAsyncComponent(() => import('./AppBuilder.vue'))

const appMode = useAppMode()
const app = useApp()
const jobs = useOwnJobs()
const complaints = useComplaints(() => app.value.inputs)
const stage = useTemplateRef('stage')
const form = useTemplateRef('form')

/** On a phone the page is one column, and what a run has to say may be out of sight. */
function showOutcome(): void {
  const faulty = form.value?.querySelector('[data-complaint]')?.parentElement
  ;(faulty ?? stage.value)?.scrollIntoView({ block: 'nearest', behavior: 'smooth' })
}
</script>

<template>
  <div class="grid min-h-0 flex-1 grid-rows-[1fr_auto] md:grid-cols-[24rem_1fr]">
    <div class="min-h-0 min-w-0 overflow-y-auto md:contents">
      <section
        ref="form"
        class="min-h-0 space-y-4 border-line bg-panel p-4 md:overflow-y-auto md:border-r"
        :aria-label="t('appMode.inputs')"
      >
        <AppBuilder v-if="appMode.view === 'builder'" :app />
        <template v-else>
          <AppField
            v-for="input in app.inputs"
            :key="keyOf(input.widget)"
            :input
            :complaint="complaints.ofFields.get(input.widget)"
          />
          <p v-if="!app.inputs.length" class="text-muted">{{ t('appMode.noInputs') }}</p>
          <p v-if="app.isSuggested" class="text-xs text-muted">
            {{ t('appMode.suggested') }}
            <button type="button" class="link-button" @click="appMode.view = 'builder'">
              {{ t('appMode.edit') }}
            </button>
          </p>
        </template>
      </section>
      <section
        ref="stage"
        class="flex min-h-0 min-w-0 flex-col gap-3 p-4 max-md:h-[min(100%,36rem)] md:row-span-2"
        :aria-label="t('appMode.results')"
      >
        <AppTrouble :messages="complaints.others" />
        <AppResults :outputs="app.shownOutputs" :jobs />
      </section>
    </div>
    <RunBar :jobs @ran="showOutcome" />
  </div>
</template>
