<script setup lang="ts">
import './appMode.css'
import Button from 'primevue/button'
import { nextTick, onMounted, onUnmounted, useTemplateRef } from 'vue'
import { useCommands } from '@/stores/commands/commands'
import { useEditor } from '@/stores/editor'
import { t } from '@/stores/text/i18n'
import { useProblems } from '@/stores/editing/problems'
import { useWorkflow } from '@/stores/documents/workflow'
import EmptyState from '@/ui/components/EmptyState.vue'
import FailureState from '@/ui/components/FailureState.vue'
import IconButton from '@/ui/components/IconButton.vue'
import AppBody from './AppBody.vue'
import { copyLink, openLink } from './appLink'
import { TOGGLE_APP, useAppMode } from './appStore'
import { shieldGraph } from './shieldGraph'

const { canvas } = useEditor()
const [appMode, commands, workflow] = [useAppMode(), useCommands(), useWorkflow()]
const root = useTemplateRef('root')

shieldGraph()
useProblems().keepInSight()
onMounted(() => {
  canvas.deselectAll()
  root.value?.focus()
})
onUnmounted(() => nextTick(() => canvas.canvas.focus({ preventScroll: true })))
</script>

<template>
  <div
    ref="root"
    class="app-view fixed inset-0 z-30 flex flex-col bg-canvas outline-none"
    role="main"
    tabindex="-1"
  >
    <header class="flex h-12 shrink-0 items-center gap-1 border-b border-line bg-panel pr-2 pl-4">
      <h1 class="mr-auto truncate text-sm font-semibold">
        {{ (appMode.link?.name ?? workflow.name).replace(/\.app$/, '') }}
      </h1>
      <template v-if="!appMode.link">
        <IconButton icon="pi pi-link" :label="t('appMode.copyLink')" @click="copyLink" />
        <IconButton
          icon="pi pi-sliders-h"
          :label="t('appMode.edit')"
          :pressed="appMode.view === 'builder'"
          @click="appMode.view = appMode.view === 'builder' ? 'app' : 'builder'"
        />
      </template>
      <Button
        class="ml-1 shrink-0"
        size="small"
        severity="secondary"
        :label="t('appMode.showGraph')"
        @click="commands.execute(TOGGLE_APP)"
      />
    </header>
    <AppBody v-if="!appMode.link" :key="workflow.key" />
    <FailureState
      v-else-if="appMode.link.failure"
      :title="t('appMode.notOpened')"
      :cause="appMode.link.failure"
      @retry="openLink(appMode.link.name)"
    />
    <EmptyState v-else :title="t('appMode.opening')" />
  </div>
</template>
