<script setup lang="ts">
import { t } from '@/stores/text/i18n'
import type { ModelSource } from '@/workflow/fixes/modelSources'

defineProps<{ source?: ModelSource; name: string }>()

/** A name with folders in it belongs that much deeper. */
const pathOf = (folder: string, name: string): string =>
  `models/${folder}/${name.replaceAll('\\', '/')}`.replace(/[^/]*$/, '')
</script>

<template>
  <a
    v-if="source?.link"
    class="link-button"
    :href="source.link.href"
    :title="source.link.href"
    target="_blank"
    rel="noopener noreferrer"
  >
    {{ t('problems.download', { host: source.link.hostname }) }}
    <i class="pi pi-external-link text-[0.625rem]" aria-hidden="true" />
  </a>
  <span v-if="source?.folder" class="text-muted wrap-anywhere">
    {{ t('problems.putIn', { folder: pathOf(source.folder, name) }) }}
  </span>
</template>
