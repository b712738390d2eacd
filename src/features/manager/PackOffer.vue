<script setup lang="ts">
import { computedAsync } from '@vueuse/core'
import { computed } from 'vue'
import { t } from '@/stores/text/i18n'
import { useManager } from './managerStore'
import type { KnownPack } from './PackIndex'

/** A pack that should supply a node which the server lacks, and what would make it do so. */
const { pack } = defineProps<{ pack: KnownPack }>()
const manager = useManager()

const own = computed(() => manager.installedAs(pack))
const isBusy = computed(() => manager.busy.has(own.value?.id ?? own.value?.name ?? pack.key))
const importFailure = computedAsync(async () => {
  if (!own.value?.isEnabled || manager.awaitsRestart(own.value)) return undefined
  // Without the reason, the advice to update still stands.
  return manager.importFailure(own.value).catch(() => undefined)
})
</script>

<template>
  <p class="flex w-full flex-wrap gap-x-3">
    <span class="text-muted">{{ t('manager.inPack', { pack: pack.title }) }}</span>
    <span v-if="isBusy" role="status">{{ t('manager.working') }}</span>
    <a
      v-else-if="!own && pack.link"
      class="link-button"
      :href="pack.link.href"
      target="_blank"
      rel="noopener noreferrer"
    >
      {{ t('manager.byHand', { host: pack.link.hostname }) }}
    </a>
    <button v-else-if="!own" type="button" class="link-button" @click="manager.install(pack)">
      {{ t('manager.installCommand') }}
    </button>
    <template v-else-if="!own.isEnabled">
      <span>{{ t('manager.isDisabled') }}</span>
      <button type="button" class="link-button" @click="manager.change('enable', own)">
        {{ t('manager.enable') }}
      </button>
    </template>
    <template v-else-if="manager.awaitsRestart(own)">
      <span>{{ t('manager.awaitsRestart') }}</span>
      <button
        type="button"
        class="link-button"
        :disabled="manager.isRestarting"
        @click="manager.restart"
      >
        {{ t('manager.restart') }}
      </button>
    </template>
    <template v-else>
      <span v-if="importFailure" class="line-clamp-4 text-danger wrap-anywhere">
        {{ t('manager.didNotLoad', { reason: importFailure }) }}
      </span>
      <span v-else>{{ t('manager.versionLacksIt') }}</span>
      <button type="button" class="link-button" @click="manager.change('update', own)">
        {{ t('manager.update') }}
      </button>
    </template>
  </p>
</template>
