<script setup lang="ts">
import { computedAsync } from '@vueuse/core'
import { shallowReactive } from 'vue'
import { messageOf } from '@/base/messages'
import { useDialogs } from '@/stores/shell/dialogs'
import { t } from '@/stores/text/i18n'
import { useToasts } from '@/stores/shell/toasts'
import IconButton from '@/ui/components/IconButton.vue'
import { timeText } from '@/ui/timeText'
import { titleOf } from '@/workflow/sweep/labels'
import { deleteSweep, listSweeps, type Sweep } from './database'
import { useSweeps } from './sweepStore'

const sweeps = useSweeps()
/** The sweeps, or why they cannot be listed. */
const listed = computedAsync(() => {
  void sweeps.revision
  return listSweeps().catch(messageOf)
})

async function forget(sweep: Sweep): Promise<void> {
  const title = t('sweeps.forget', { name: titleOf(sweep.axes) })
  const question = { title, message: t('sweeps.forgetHint'), action: t('sweeps.forgetAction') }
  if (!(await useDialogs().confirm({ ...question, isDestructive: true }))) return
  await deleteSweep(sweep).catch((error) => useToasts().fail(title, error))
  sweeps.revision++
}
</script>

<template>
  <section v-if="listed?.length" class="border-t border-line px-1.5 py-3">
    <h3 class="mb-1 px-1.5 text-xs font-medium text-muted">{{ t('sweeps.earlier') }}</h3>
    <p v-if="typeof listed === 'string'" class="px-1.5 text-danger" role="alert">{{ listed }}</p>
    <ul v-else>
      <li
        v-for="sweep in listed"
        :key="sweep.id"
        class="group flex items-center rounded-lg hover:bg-hover"
      >
        <button
          class="min-w-0 flex-1 cursor-pointer rounded-lg p-1.5 text-left -outline-offset-2"
          @click="sweeps.shown = shallowReactive(sweep)"
        >
          <span class="block truncate">{{ titleOf(sweep.axes) }}</span>
          <span class="block truncate text-xs text-muted"
            >{{ sweep.workflowName }} · {{ timeText(sweep.time) }}</span
          >
        </button>
        <IconButton
          class="opacity-0 group-hover:opacity-100 focus-visible:opacity-100 pointer-coarse:opacity-100"
          icon="pi pi-trash"
          :label="t('sweeps.forget', { name: titleOf(sweep.axes) })"
          @click="forget(sweep)"
        />
      </li>
    </ul>
  </section>
</template>
