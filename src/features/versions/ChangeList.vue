<script setup lang="ts">
import { t } from '@/stores/text/i18n'
import { revealNode } from '@/stores/editing/placing'
import { describeDifference } from '@/workflow/diff'
import { CHANGE_COLOURS, useDiff } from './useDiff'

const MAX_LISTED = 500
const KINDS = {
  added: () => t('versions.added'),
  removed: () => t('versions.removed'),
  changed: () => t('versions.changed'),
}

const diff = useDiff()
</script>

<template>
  <section v-if="diff" class="space-y-1 text-xs" :aria-label="t('versions.since')">
    <p v-if="diff.changes.length + diff.moved === 0" class="px-1.5 text-muted">
      {{ t('versions.same') }}
    </p>
    <button
      v-for="{ id, kind, node, differences } in diff.changes.slice(0, MAX_LISTED)"
      :key="kind + id"
      class="block w-full rounded-md px-1.5 py-1 text-left enabled:cursor-pointer enabled:hover:bg-hover"
      :disabled="kind === 'removed'"
      @click="revealNode(id)"
    >
      <span class="mr-1.5 font-medium" :style="{ color: CHANGE_COLOURS[kind] }">{{
        KINDS[kind]()
      }}</span>
      <span>{{ node }}</span>
      <span
        v-for="difference in differences"
        :key="difference.kind + difference.name"
        class="mt-0.5 line-clamp-6 wrap-anywhere text-muted"
      >
        {{ describeDifference(difference) }}
      </span>
    </button>
    <p v-if="diff.changes.length > MAX_LISTED" class="px-1.5 text-muted">
      {{ t('shell.more', { count: diff.changes.length - MAX_LISTED }) }}
    </p>
    <p v-if="diff.moved" class="px-1.5 text-muted">
      {{ t('versions.moved', { count: diff.moved }) }}
    </p>
  </section>
</template>
