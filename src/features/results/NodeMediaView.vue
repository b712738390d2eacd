<script setup lang="ts">
/** A node's files that are not pictures, one at a time. */
import { computed, ref, watch } from 'vue'
import { t } from '@/stores/text/i18n'
import { nodeMedia } from '@/stores/results/nodeMedia'
import IconButton from '@/ui/components/IconButton.vue'
import ResultView from '@/ui/media/ResultView.vue'
import type { EditorProps } from '@/ui/widgets/editors'
import { useLive } from '@/ui/widgets/useLive'

const { node } = defineProps<EditorProps>()
const media = useLive(() => nodeMedia.get(node))
const files = computed(() => media.value?.files ?? [])
const index = ref(0)
watch(media, () => (index.value = 0))

function step(by: number): void {
  index.value = (index.value + by + files.value.length) % files.value.length
}
</script>

<template>
  <div class="flex size-full flex-col overflow-hidden rounded-md">
    <ResultView v-if="files[index]" class="flex-1" :file="files[index]" :stamp="media?.stamp" />
    <div v-if="files.length > 1" class="flex items-center justify-center gap-1 text-xs text-muted">
      <IconButton icon="pi pi-chevron-left" :label="t('results.previous')" @click="step(-1)" />
      <span role="status">{{
        t('results.oneOf', { number: index + 1, total: files.length })
      }}</span>
      <IconButton icon="pi pi-chevron-right" :label="t('results.next')" @click="step(1)" />
    </div>
  </div>
</template>
