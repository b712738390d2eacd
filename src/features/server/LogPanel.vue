<script setup lang="ts">
import { computed, ref, useTemplateRef, watch } from 'vue'
import { ApiError } from '@/api/errors'
import { messageOf } from '@/base/messages'
import { matchesFilter } from '@/base/searchTerms'
import { t } from '@/stores/text/i18n'
import EmptyState from '@/ui/components/EmptyState.vue'
import FailureState from '@/ui/components/FailureState.vue'
import IconButton from '@/ui/components/IconButton.vue'
import SearchField from '@/ui/components/SearchField.vue'
import { download } from '@/ui/files'
import { useServerLog } from './useServerLog'

/** The view follows new lines while it is this near the end. */
const NEAR_END = 24

const { text, failure, load } = useServerLog()
const view = useTemplateRef('view')
const query = ref('')
let isFollowing = true

const hasNoLog = computed(() => failure.value instanceof ApiError && failure.value.status === 404)
const shown = computed(() =>
  (text.value ?? '')
    .split('\n')
    .filter((line) => matchesFilter(line, query.value))
    .join('\n'),
)

function noteScroll(): void {
  const { scrollHeight, scrollTop, clientHeight } = view.value!
  isFollowing = scrollHeight - scrollTop - clientHeight < NEAR_END
}

const save = (): void => download(new Blob([text.value ?? '']), 'server.log')

watch([shown, view], () => isFollowing && view.value?.scrollTo(0, view.value.scrollHeight), {
  flush: 'post',
})
</script>

<template>
  <template v-if="text">
    <div class="flex gap-1 pr-1.5 pb-2 pl-3">
      <SearchField v-model="query" :label="t('server.filterLog')" />
      <IconButton icon="pi pi-download" :label="t('server.downloadLog')" @click="save" />
    </div>
    <pre
      v-if="shown"
      ref="view"
      class="min-h-0 flex-1 overflow-y-auto px-3 pb-2 text-xs whitespace-pre-wrap -outline-offset-2 wrap-anywhere"
      role="log"
      aria-live="off"
      tabindex="0"
      :aria-label="t('server.log')"
      @scroll="noteScroll"
      @keydown.ctrl.c.stop
      @keydown.meta.c.stop
      @keydown.up.stop
      @keydown.down.stop
      v-text="shown"
    />
    <EmptyState v-else :title="t('shell.noMatches', { query })" />
  </template>
  <EmptyState
    v-else-if="hasNoLog"
    icon="pi pi-align-left"
    :title="t('server.noLog')"
    :hint="t('server.noLogHint')"
  />
  <FailureState
    v-else-if="failure"
    :title="t('server.logFailed')"
    :cause="messageOf(failure)"
    @retry="load"
  />
  <EmptyState v-else :title="text === undefined ? t('server.loading') : t('server.emptyLog')" />
</template>
