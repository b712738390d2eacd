<script setup lang="ts">
import { useEventListener } from '@vueuse/core'
import Button from 'primevue/button'
import { shallowRef } from 'vue'
import { messageOf } from '@/base/messages'
import { useDialogs } from '@/stores/shell/dialogs'
import { t } from '@/stores/text/i18n'
import { useMaskEditor, type MaskRequest } from '@/stores/editing/maskEditor'
import EmptyState from '@/ui/components/EmptyState.vue'
import FailureState from '@/ui/components/FailureState.vue'
import PageDialog from '@/ui/components/PageDialog.vue'
import type { Layers } from './layers'
import { loadLayers, saveLayers } from './maskFiles'
import MaskWorkspace from './MaskWorkspace.vue'
import { PaintHistory } from './PaintHistory'

const { request } = defineProps<{ request: MaskRequest }>()

const history = new PaintHistory()
const layers = shallowRef<Layers>()
/** Why the picture did not load, or once it has, why the last save failed. */
const failure = shallowRef<string>()
const isSaving = shallowRef(false)

async function load(): Promise<void> {
  failure.value = undefined
  try {
    layers.value = await loadLayers(request.file)
  } catch (error) {
    failure.value = messageOf(error)
  }
}

function close(): void {
  useMaskEditor().request = undefined
  request.closed?.()
}

async function save(): Promise<void> {
  if (!layers.value || !history.hasChanges) return close()
  failure.value = undefined
  isSaving.value = true
  try {
    const file = await saveLayers(layers.value)
    // A save that hangs can be given up.
    if (useMaskEditor().request !== request) return
    await request.saved(file)
    close()
  } catch (error) {
    failure.value = messageOf(error)
  } finally {
    isSaving.value = false
  }
}

async function leave(): Promise<void> {
  if (!history.hasChanges) return close()
  const answer = await useDialogs().ask({
    title: t('maskEditor.unsaved'),
    message: t('maskEditor.unsavedDetail'),
    choices: [
      { id: 'discard', label: t('maskEditor.discard'), tone: 'danger' },
      { id: 'save', label: t('maskEditor.save'), tone: 'primary' },
    ],
  })
  if (answer?.choice === 'save' && !isSaving.value) await save()
  if (answer?.choice === 'discard') close()
}

useEventListener('beforeunload', (event) => history.hasChanges && event.preventDefault())
void load()
</script>

<template>
  <PageDialog
    :title="t('maskEditor.title')"
    :closable="false"
    :ignores-escape="Boolean(layers)"
    :aria-label="t('maskEditor.title')"
    :aria-labelledby="null"
    class="h-dvh max-h-none w-screen rounded-none border-0 bg-panel"
    pt:header:class="gap-2 border-b border-line py-2 pr-2 pl-4"
    @close="close"
  >
    <template #header>
      <h2 class="shrink-0 text-sm font-semibold">{{ t('maskEditor.title') }}</h2>
      <p class="min-w-0 flex-1 truncate text-muted">
        {{ [request.file.filename, layers?.picture.size.join(' × ')].filter(Boolean).join(' · ') }}
      </p>
      <Button size="small" severity="secondary" text :label="t('shell.cancel')" @click="leave" />
      <Button
        size="small"
        :label="isSaving ? t('maskEditor.saving') : t('maskEditor.save')"
        :disabled="!layers || isSaving"
        @click="save"
      />
    </template>
    <template v-if="layers">
      <p v-if="failure" role="alert" class="border-b border-line px-4 py-2 text-danger">
        {{ t('maskEditor.notSaved', { cause: failure }) }}
      </p>
      <MaskWorkspace :layers :history :is-saving @save="save" @leave="leave" />
    </template>
    <FailureState
      v-else-if="failure"
      :title="t('maskEditor.notLoaded')"
      :cause="failure"
      @retry="load"
    />
    <EmptyState v-else :title="t('maskEditor.loading')" />
  </PageDialog>
</template>
