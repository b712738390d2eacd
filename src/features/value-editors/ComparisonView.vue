<script setup lang="ts">
import '@/ui/widgets/controls.css'
import { computed, shallowRef } from 'vue'
import { outputFiles } from '@/api/outputFiles'
import { useEditor } from '@/stores/editor'
import { t } from '@/stores/text/i18n'
import CompareSlider from '@/ui/components/CompareSlider.vue'
import EditorButton from '@/ui/widgets/EditorButton.vue'
import type { EditorProps } from '@/ui/widgets/editors'
import { outputOf, ownerOf } from '@/ui/widgets/surroundings'
import { useLive } from '@/ui/widgets/useLive'

const props = defineProps<EditorProps>()
const owner = ownerOf(props.node, props.widget)
const output = useLive(() => outputOf(owner))
const wantedIndex = shallowRef(0)

const batches = computed(() =>
  ['a_images', 'b_images'].map((side) =>
    outputFiles(output.value).filter(({ key }) => key === side),
  ),
)
const count = computed(() => Math.max(...batches.value.map(({ length }) => length)))
const index = computed(() => Math.min(wantedIndex.value, count.value - 1))
/** The shorter batch stays on its last picture. */
const urls = computed(() =>
  batches.value
    .filter(({ length }) => length)
    .map((files) => useEditor().api.viewURL(files[index.value] ?? files.at(-1))),
)

function turn(direction: number): void {
  wantedIndex.value = (index.value + direction + count.value) % count.value
}
</script>

<template>
  <div class="value-editor">
    <p v-if="!count" class="m-auto px-4 text-center text-muted">
      {{ t('valueEditors.compareHint') }}
    </p>
    <div v-else class="min-h-0 flex-1">
      <CompareSlider
        v-if="urls.length === 2"
        :before="urls[0]"
        :after="urls[1]"
        before-label="A"
        after-label="B"
      />
      <img v-else :src="urls[0]" :alt="t('vueNodes.picture')" class="size-full object-contain" />
    </div>
    <div v-if="count > 1" class="flex items-center justify-center gap-2">
      <EditorButton
        icon="pi pi-angle-left"
        :label="t('valueEditors.previousPair')"
        @click="turn(-1)"
      />
      <span class="text-muted tabular-nums">{{ `${index + 1} / ${count}` }}</span>
      <EditorButton icon="pi pi-angle-right" :label="t('valueEditors.nextPair')" @click="turn(1)" />
    </div>
  </div>
</template>
