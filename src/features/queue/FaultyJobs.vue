<script setup lang="ts">
import { computed } from 'vue'
import type { Outcome } from '@/stores/queue/outcomeDatabase'
import { useOutcomes } from '@/stores/queue/outcomes'
import { t } from '@/stores/text/i18n'
import IconButton from '@/ui/components/IconButton.vue'
import JobFaults from '@/ui/components/JobFaults.vue'

const outcomes = useOutcomes()

/** One card for each workflow, however many of its jobs have faults. The newest comes first. */
const cards = computed(() => {
  const byName = new Map<string, Outcome[]>()
  for (const outcome of outcomes.undismissed.toReversed()) {
    const jobs = byName.get(outcome.workflowName) ?? []
    jobs.push(outcome)
    byName.set(outcome.workflowName, jobs)
  }
  return Array.from(byName, ([name, jobs]) => ({
    name,
    jobs,
    faults: jobs.flatMap(({ faults }) => faults),
  }))
})
</script>

<template>
  <section
    v-if="cards.length"
    class="max-h-2/5 shrink-0 overflow-y-auto border-t border-line px-2 pb-2"
    :aria-label="t('queue.faulty')"
    tabindex="0"
  >
    <h3 class="px-1 py-2 text-xs font-semibold">{{ t('queue.faulty') }}</h3>
    <ul class="space-y-1.5">
      <li
        v-for="{ name, jobs, faults } in cards"
        :key="name"
        class="rounded-lg border border-line bg-raised p-2 pt-0.5"
      >
        <div class="-mr-1.5 flex items-center gap-2">
          <p class="min-w-0 flex-1 truncate font-medium">{{ name }}</p>
          <span v-if="jobs.length > 1" class="text-xs text-muted tabular-nums">{{
            t('queue.runs', { count: jobs.length })
          }}</span>
          <IconButton
            icon="pi pi-times"
            :label="t('queue.dismiss')"
            @click="outcomes.dismiss(jobs)"
          />
        </div>
        <JobFaults :faults />
      </li>
    </ul>
  </section>
</template>
