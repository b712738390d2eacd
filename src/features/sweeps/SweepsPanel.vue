<script setup lang="ts">
import Button from 'primevue/button'
import { ref } from 'vue'
import { t } from '@/stores/text/i18n'
import { useNodeDefs } from '@/stores/nodes/nodeDefs'
import { useToasts } from '@/stores/shell/toasts'
import AxisCard from './AxisCard.vue'
import { chooseWidget } from './choosing'
import EarlierSweeps from './EarlierSweeps.vue'
import { runSweep } from './running'
import { useSweeps, type Entry } from './sweepStore'
import { usePlan } from './usePlan'

const sweeps = useSweeps()
const nodeDefs = useNodeDefs()
const plan = usePlan()
const isStarting = ref(false)

const allBut = (entry: Entry): Entry[] => sweeps.entries.filter((other) => other !== entry)

async function run(): Promise<void> {
  if (!plan.value.jobCount || isStarting.value) return
  isStarting.value = true
  await runSweep(sweeps.entries).catch((error) => useToasts().fail(t('sweeps.notQueued'), error))
  isStarting.value = false
}
</script>

<template>
  <div class="min-h-0 flex-1 overflow-y-auto">
    <form class="space-y-2 px-3 pb-4" @submit.prevent="run">
      <p v-if="!plan.readings.length" class="pb-1 leading-relaxed text-muted">
        {{ t('sweeps.intro') }}
      </p>
      <AxisCard
        v-for="(reading, index) in plan.readings"
        :key="reading.entry.key"
        v-model="reading.entry.list"
        :reading
        :is-across="index === 0"
        @turn="sweeps.entries = [reading.entry, ...allBut(reading.entry)]"
        @remove="sweeps.entries = allBut(reading.entry)"
      />
      <Button
        size="small"
        severity="secondary"
        fluid
        icon="pi pi-plus"
        :label="t('sweeps.add')"
        @click="chooseWidget()"
      />
      <p v-if="plan.problem" class="text-xs text-danger" role="alert">{{ plan.problem }}</p>
      <Button
        v-if="plan.readings.length"
        type="submit"
        size="small"
        fluid
        icon="pi pi-play"
        :label="plan.jobCount ? t('sweeps.runJobs', { count: plan.jobCount }) : t('sweeps.run')"
        :disabled="!plan.jobCount || isStarting || nodeDefs.state !== 'ready'"
      />
    </form>
    <EarlierSweeps />
  </div>
</template>
