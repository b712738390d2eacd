<script setup lang="ts">
import { computedAsync } from '@vueuse/core'
import Button from 'primevue/button'
import { onUnmounted, watch } from 'vue'
import { messageOf } from '@/base/messages'
import { t } from '@/stores/text/i18n'
import { useToasts } from '@/stores/shell/toasts'
import { useWorkflow } from '@/stores/documents/workflow'
import EmptyState from '@/ui/components/EmptyState.vue'
import { compareWith, nameVersion, preview, restore, timeOf } from './actions'
import ChangeList from './ChangeList.vue'
import { listVersions } from './database'
import type { Version } from './thinning'
import { subjectOf, useVersions } from './versionStore'

const REASONS = {
  saved: { icon: 'pi-save', text: () => t('versions.saved') },
  run: { icon: 'pi-play', text: () => t('versions.run') },
  beforeRestore: { icon: 'pi-replay', text: () => t('versions.beforeRestore') },
  manual: { icon: 'pi-bookmark', text: () => t('versions.manual') },
}

const workflow = useWorkflow()
const versions = useVersions()
/** The versions, or why they cannot be listed. */
const listed = computedAsync(() => {
  void versions.revision
  return listVersions(subjectOf(workflow.active)).catch(messageOf)
})

const isChosen = ({ id }: Version): boolean => versions.compared?.version.id === id
const stopComparing = (): void => (versions.compared = undefined)
const attempt = (work: Promise<void>): Promise<void> =>
  work.catch((error) => useToasts().fail(t('versions.failed'), error))

watch(() => workflow.key, stopComparing)
onUnmounted(stopComparing)
</script>

<template>
  <Button
    class="mx-3 mb-2 shrink-0"
    size="small"
    severity="secondary"
    :label="t('versions.keep')"
    @click="nameVersion()"
  />
  <EmptyState v-if="!listed" :title="t('versions.loading')" />
  <EmptyState
    v-else-if="typeof listed === 'string'"
    icon="pi pi-exclamation-triangle"
    :title="t('versions.failed')"
    :hint="listed"
  />
  <EmptyState
    v-else-if="listed.length === 0"
    icon="pi pi-history"
    :title="t('versions.none')"
    :hint="t('versions.noneHint')"
  />
  <ul v-else class="min-h-0 flex-1 overflow-y-auto px-1.5 pb-2">
    <li
      v-for="version in listed"
      :key="version.id"
      class="rounded-lg"
      :class="{ 'mb-1 bg-hover': isChosen(version) }"
    >
      <button
        class="flex h-9 w-full cursor-pointer items-center gap-2.5 rounded-lg px-2 text-left -outline-offset-2 hover:bg-hover"
        :aria-expanded="isChosen(version)"
        @click="isChosen(version) ? stopComparing() : attempt(compareWith(version))"
      >
        <i
          class="pi text-xs"
          :class="
            version.name
              ? 'pi-bookmark-fill text-accent'
              : [REASONS[version.reason].icon, 'text-muted']
          "
          aria-hidden="true"
        />
        <span class="flex-1 truncate">{{ version.name ?? REASONS[version.reason].text() }}</span>
        <time class="text-xs text-muted tabular-nums">{{ timeOf(version) }}</time>
      </button>
      <div v-if="isChosen(version)" class="space-y-2 p-1.5">
        <div class="flex gap-1.5 *:flex-1 *:text-xs">
          <Button size="small" :label="t('versions.restore')" @click="attempt(restore(version))" />
          <Button
            size="small"
            severity="secondary"
            outlined
            :label="t('versions.preview')"
            @click="attempt(preview(version))"
          />
          <Button
            size="small"
            severity="secondary"
            outlined
            :label="t('versions.name')"
            @click="nameVersion(version)"
          />
        </div>
        <ChangeList />
      </div>
    </li>
  </ul>
</template>
