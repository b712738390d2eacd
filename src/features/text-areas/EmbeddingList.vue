<script setup lang="ts">
import { useAsyncState, useEventListener } from '@vueuse/core'
import { computed, shallowRef, useId, useTemplateRef, watch, watchPostEffect } from 'vue'
import { matchesFilter } from '@/base/searchTerms'
import { useEditor } from '@/stores/editor'
import { t } from '@/stores/text/i18n'
import MarkedText from '@/ui/components/MarkedText.vue'
import { useFloating } from '@/ui/floating'
import { placeOfCharacter, replaceRange } from './promptAreas'

const { area, start, typed } = defineProps<{
  area: HTMLTextAreaElement
  start: number
  typed: string
}>()
const emit = defineEmits<{ close: [] }>()

const MAX_SHOWN = 50
const LINE_HEIGHT = 16
const CARET_KEYS = ['ArrowLeft', 'ArrowRight', 'Home', 'End', 'PageUp', 'PageDown']

const id = useId()
const list = useTemplateRef('list')
const {
  state: names,
  isLoading,
  error,
} = useAsyncState(useEditor().api.getEmbeddings(), [], { onError: console.warn })
const index = shallowRef(0)

const matches = computed(() => {
  const begins = (name: string): number =>
    Number(name.toLowerCase().startsWith(typed.toLowerCase()))
  return names.value
    .filter((name) => matchesFilter(name, typed))
    .sort((a, b) => begins(b) - begins(a))
    .slice(0, MAX_SHOWN)
})
watch(matches, () => (index.value = 0))

const message = computed(() => {
  if (isLoading.value) return t('textAreas.embeddingsLoading')
  if (error.value) return t('textAreas.embeddingsFailed')
  return t(names.value.length ? 'textAreas.noEmbeddingMatches' : 'textAreas.noEmbeddings')
})

useFloating(list, () => {
  const [x, y] = placeOfCharacter(area, start - 1)
  return { anchor: [x, y - LINE_HEIGHT, 0, LINE_HEIGHT], placement: 'bottom-start', gap: 4 }
})

function choose(name: string): void {
  const rest = area.value.slice(start).search(/[\s,():]|$/)
  replaceRange(area, start, start + rest, name)
  emit('close')
}

function handleKey(event: KeyboardEvent): void {
  const { key } = event
  const count = matches.value.length
  if (event.isComposing) return
  if (event.ctrlKey || event.metaKey || CARET_KEYS.includes(key)) return emit('close')
  if (key === 'Escape') emit('close')
  else if (count && key === 'ArrowDown') index.value = (index.value + 1) % count
  else if (count && key === 'ArrowUp') index.value = (index.value + count - 1) % count
  else if (count && (key === 'Enter' || key === 'Tab')) choose(matches.value[index.value])
  else return
  event.preventDefault()
  event.stopPropagation()
}

useEventListener('keydown', handleKey, { capture: true })
useEventListener('wheel', ({ target }) => list.value?.contains(target as Node) || emit('close'), {
  capture: true,
  passive: true,
})

watchPostEffect((onCleanup) => {
  const owner = area
  if (matches.value.length === 0) return
  list.value?.children[index.value]?.scrollIntoView({ block: 'nearest' })
  owner.setAttribute('aria-activedescendant', `${id}-${index.value}`)
  onCleanup(() => owner.removeAttribute('aria-activedescendant'))
})
</script>

<template>
  <div
    ref="list"
    class="floating fixed top-0 left-0 z-[1200] max-h-60 w-70 overflow-y-auto p-1"
    :role="matches.length ? 'listbox' : 'status'"
    :aria-label="t('textAreas.embeddings')"
    @mousedown.prevent
  >
    <MarkedText
      v-for="(name, position) in matches"
      :id="`${id}-${position}`"
      :key="name"
      class="block cursor-pointer truncate rounded-md px-2.5 py-1 hover:bg-hover aria-selected:bg-hover"
      role="option"
      :aria-selected="position === index"
      :text="name"
      :terms="[typed]"
      @click="choose(name)"
    />
    <p v-if="matches.length === 0" class="px-2.5 py-1 text-muted">{{ message }}</p>
  </div>
</template>
