<script setup lang="ts">
import { useAsyncState, useClipboard } from '@vueuse/core'
import Button from 'primevue/button'
import { messageOf } from '@/base/messages'
import { useAboutBadges } from '@/stores/shell/aboutBadges'
import { useCommands } from '@/stores/commands/commands'
import { useEditor } from '@/stores/editor'
import { t } from '@/stores/text/i18n'
import { factsOf } from '@/stores/server/systemFacts'
import EmptyState from '@/ui/components/EmptyState.vue'
import FailureState from '@/ui/components/FailureState.vue'
import IconButton from '@/ui/components/IconButton.vue'
import PageDialog from '@/ui/components/PageDialog.vue'

defineEmits<{ close: [] }>()
const about = useAboutBadges()
const { copy, copied } = useClipboard({ legacy: true })
const {
  state: facts,
  error,
  execute,
} = useAsyncState(() => useEditor().api.getSystemStats().then(factsOf), [], {
  resetOnExecute: false,
  onError: () => {},
})

const copyAll = (): Promise<void> =>
  copy(facts.value.map(({ name, value }) => `${name}: ${value}`).join('\n'))

async function free(): Promise<void> {
  await useCommands().execute('Comfy.Memory.UnloadModelsAndExecutionCache')
  await execute()
}
</script>

<template>
  <PageDialog :title="t('server.about')" class="w-[min(36rem,94vw)]" @close="$emit('close')">
    <div class="overflow-y-auto px-5 pb-4">
      <FailureState
        v-if="error"
        :title="t('server.aboutFailed')"
        :cause="messageOf(error)"
        @retry="execute()"
      />
      <EmptyState v-else-if="!facts.length" :title="t('server.loading')" />
      <dl v-else class="grid grid-cols-[2fr_3fr] gap-x-4 gap-y-2.5 wrap-anywhere">
        <template v-for="({ name, value, share }, index) in facts" :key="index">
          <dt class="text-muted">{{ name }}</dt>
          <dd>
            {{ value }}
            <div v-if="share !== undefined" class="mt-1 h-1 overflow-hidden rounded-full bg-line">
              <div class="h-full bg-accent" :style="{ width: `${share * 100}%` }" />
            </div>
          </dd>
        </template>
      </dl>
      <div v-if="about.badges.length" class="mt-4 flex flex-wrap gap-1.5">
        <a
          v-for="({ label, url, icon, severity }, index) in about.badges"
          :key="index"
          class="flex items-center gap-1.5 rounded-full border border-line px-2.5 py-1 text-xs"
          :class="{
            'hover:bg-hover': url,
            'text-danger': severity === 'danger',
            'text-warning': severity === 'warn',
          }"
          :href="url"
          target="_blank"
          rel="noopener noreferrer"
        >
          <i v-if="icon" :class="icon" class="text-xs" aria-hidden="true" />{{ label }}
        </a>
      </div>
    </div>
    <template #footer>
      <IconButton
        class="mr-auto -ml-2"
        icon="pi pi-refresh"
        :label="t('shell.refresh')"
        @click="execute()"
      />
      <Button size="small" severity="secondary" :label="t('server.free')" @click="free" />
      <Button
        size="small"
        :label="copied ? t('server.copied') : t('server.copy')"
        :disabled="!facts.length"
        @click="copyAll"
      />
    </template>
  </PageDialog>
</template>
