<script setup lang="ts">
import { onMounted, ref, useId, useTemplateRef } from 'vue'
import { t } from '@/stores/text/i18n'
import { useTypedText } from '@/ui/useTypedText'
import type { TextEdit } from './values'

const { edit } = defineProps<{ edit: TextEdit }>()
const emit = defineEmits<{ done: [] }>()
const id = useId()
const field = useTemplateRef('field')
const text = ref(edit.text)
const complaint = ref<string>()
const accepted = ref(edit.text)
let isOver = false

function finish(): void {
  isOver = true
  emit('done')
}

function take(): boolean {
  const [before, typed] = [accepted.value, text.value]
  accepted.value = typed
  complaint.value = (!isOver && typed !== before && edit.accept(typed)) || undefined
  if (complaint.value) accepted.value = before
  return !complaint.value
}

function submit(): void {
  if (!isOver && take()) finish()
}

useTypedText(field, () => text.value !== accepted.value, { take, drop: finish })

function handleEnter(event: KeyboardEvent): void {
  if (event.isComposing || (event.shiftKey && edit.isMultiline)) return
  submit()
  // Ctrl+Enter goes on to run the workflow, with the new value in it.
  if (complaint.value || !(event.ctrlKey || event.metaKey)) event.preventDefault()
}

/** A look at another window is no reason to stop. */
const leave = (): unknown => document.hasFocus() && submit()

onMounted(() => {
  field.value!.focus()
  if (!edit.isMultiline) field.value!.select()
})
</script>

<template>
  <div class="flex shrink-0 flex-col gap-1.5 border-t border-line p-3">
    <label :for="id" class="truncate font-medium">{{ edit.label }}</label>
    <textarea
      :id
      ref="field"
      v-model="text"
      class="resize-none rounded-md border border-line bg-field px-2 py-1.5"
      :rows="edit.isMultiline ? 7 : 1"
      :aria-invalid="Boolean(complaint)"
      :aria-describedby="`${id}-hint`"
      spellcheck="false"
      @keydown.enter="handleEnter"
      @keydown.esc.stop.prevent="$event.isComposing || finish()"
      @blur="leave"
    />
    <p v-if="complaint" class="text-xs text-danger" role="alert">{{ complaint }}</p>
    <p :id="`${id}-hint`" class="text-xs text-muted">
      {{ edit.isMultiline ? t('outline.textHint') : t('outline.lineHint') }}
    </p>
  </div>
</template>
