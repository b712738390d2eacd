<script setup lang="ts">
import { nextTick, useTemplateRef } from 'vue'
import { t } from '@/stores/text/i18n'
import IconButton from '@/ui/components/IconButton.vue'

/** A field for each text, since prompts have commas and line breaks of their own. */
defineProps<{ name: string }>()
const texts = defineModel<string[]>({ required: true })
const list = useTemplateRef('list')

function edit(index: number, { target }: Event): void {
  const { value } = target as HTMLTextAreaElement
  texts.value = texts.value.map((text, place) => (place === index ? value : text))
}

/** The next text is mostly the last one with a word changed. */
async function add(): Promise<void> {
  texts.value = [...texts.value, texts.value.at(-1) ?? '']
  await nextTick()
  list.value?.querySelector<HTMLElement>('li:last-child textarea')?.focus()
}
</script>

<template>
  <ul ref="list" class="space-y-1">
    <li v-for="(text, index) in texts" :key="index" class="-mr-1.5 flex gap-0.5">
      <textarea
        class="form-field field-sizing-content h-auto max-h-32 min-h-8 flex-1 resize-none py-1.5"
        spellcheck="false"
        :value="text"
        :aria-label="t('sweeps.textOf', { name, number: index + 1 })"
        @input="edit(index, $event)"
      />
      <IconButton
        icon="pi pi-minus"
        :label="t('sweeps.dropText', { number: index + 1 })"
        :disabled="texts.length === 1"
        @click="texts = texts.filter((_, place) => place !== index)"
      />
    </li>
  </ul>
  <button
    type="button"
    class="mt-1 h-6 cursor-pointer text-xs text-accent hover:underline"
    @click="add"
  >
    {{ t('sweeps.addText') }}
  </button>
</template>
