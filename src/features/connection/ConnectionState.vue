<script setup lang="ts">
import { useEditor } from '@/stores/editor'
import { t } from '@/stores/text/i18n'
import { useEmitted } from '@/ui/useEmitted'

const LOOKS = {
  connecting: { dot: 'bg-muted', text: () => t('connection.connecting') },
  connected: { dot: 'bg-success', text: () => t('connection.connected') },
  offline: { dot: 'bg-danger', text: () => t('connection.offline') },
}

const { api } = useEditor()
const state = useEmitted(api.connectionChanges, () => api.connection)
</script>

<template>
  <p
    class="flex shrink-0 items-center gap-2 px-2 text-xs"
    :class="[
      state === 'offline' ? 'text-danger' : 'text-muted',
      { 'max-sm:sr-only': state === 'connected' },
    ]"
    role="status"
  >
    <span class="size-2 rounded-full" :class="LOOKS[state].dot" />
    <span class="max-sm:sr-only">{{ LOOKS[state].text() }}</span>
  </p>
</template>
