<script setup lang="ts">
import { shallowRef, useTemplateRef, watch } from 'vue'
import { useEditor } from '@/stores/editor'
import { useTypedText } from '../useTypedText'

/** One line of text. Enter or leaving accepts it, and Escape drops it. Refused text stays. */
const { text, accept } = defineProps<{
  text: string
  label: string
  disabled?: boolean
  placeholder?: string
  /** Returns a message to refuse the text. */
  accept(text: string): string | void
}>()
const emit = defineEmits<{ step: [direction: number] }>()

const { canvas } = useEditor()
const draft = shallowRef<string>()
const complaint = shallowRef<string>()
let cameFromCanvas = false

function drop(): void {
  draft.value = complaint.value = undefined
}

function submit(): boolean {
  const typed = draft.value
  drop()
  const refusal = typed === undefined ? undefined : accept(typed)
  if (typeof refusal !== 'string') return true
  draft.value = typed
  complaint.value = refusal
  return false
}

useTypedText(useTemplateRef('field'), () => draft.value !== undefined, { take: submit, drop })
// The value was set in another way, which settles the matter.
watch(
  () => text,
  () => complaint.value && drop(),
)

function edit({ target }: Event): void {
  draft.value = (target as HTMLInputElement).value
  complaint.value = undefined
}

function arrive({ relatedTarget }: FocusEvent): void {
  if (relatedTarget) cameFromCanvas = relatedTarget === canvas.canvas
}

function leave(): void {
  if (document.hasFocus()) submit()
}

function handleKey(event: KeyboardEvent): void {
  const { key } = event
  if (event.isComposing) return
  if (key === 'ArrowUp' || key === 'ArrowDown') {
    event.preventDefault()
    if (submit()) emit('step', key === 'ArrowUp' ? 1 : -1)
  } else if (key === 'Enter' || key === 'Escape') {
    if (key === 'Escape') drop()
    const isAccepted = submit()
    // Ctrl+Enter goes on to run the workflow, with the new value in it.
    if (!isAccepted || !(event.ctrlKey || event.metaKey)) event.stopPropagation()
    if (isAccepted && cameFromCanvas) canvas.canvas.focus({ preventScroll: true })
  }
}
</script>

<template>
  <span class="field-value field-typed" :data-text="(draft ?? text).slice(0, 200)">
    <input
      ref="field"
      :value="draft ?? text"
      :aria-label="label"
      :aria-invalid="complaint ? true : undefined"
      :disabled
      :placeholder
      spellcheck="false"
      autocomplete="off"
      @input="edit"
      @focus="arrive"
      @blur="leave"
      @keydown="handleKey"
    />
  </span>
  <p v-if="complaint" class="field-complaint" role="alert">{{ complaint }}</p>
</template>
