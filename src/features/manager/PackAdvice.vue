<script setup lang="ts">
import { computed } from 'vue'
import { useCommands } from '@/stores/commands/commands'
import { t } from '@/stores/text/i18n'
import type { MissingType } from '@/stores/editor'
import { OPEN_MANAGER } from './commandIds'
import { useManager } from './managerStore'
import PackOffer from './PackOffer.vue'

const MAX_OFFERED = 4

/** Says where a missing node type comes from, and offers the next step. */
const { type, packId } = defineProps<MissingType>()
const manager = useManager()
void manager.loadOnce()

const packs = computed(() => manager.index.packsWith(type, packId).slice(0, MAX_OFFERED))
</script>

<template>
  <template v-if="manager.state === 'ready'">
    <PackOffer v-for="pack in packs" :key="pack.key" :pack />
    <span v-if="!packs.length" class="text-muted">{{ t('manager.noPackHasIt') }}</span>
  </template>
  <template v-else-if="manager.state !== 'unknown'">
    <span v-if="packId" class="text-muted">{{ t('manager.inPack', { pack: packId }) }}</span>
    <button type="button" class="link-button" @click="useCommands().execute(OPEN_MANAGER)">
      {{ t('manager.howToInstall') }}
    </button>
  </template>
</template>
