<script setup lang="ts">
import Button from 'primevue/button'
import InputText from 'primevue/inputtext'
import { computed, ref, watch } from 'vue'
import { useDialogs, type Choice, type Question } from '@/stores/shell/dialogs'
import { t } from '@/stores/text/i18n'
import PageDialog from '../components/PageDialog.vue'

const { question } = defineProps<{ question: Question }>()
const dialogs = useDialogs()
const text = ref('')
const complaint = computed(() => question.field?.check?.(text.value))
const primary = computed(() => question.choices.find(({ tone }) => tone === 'primary'))

watch(
  () => question,
  () => (text.value = question.field?.value ?? ''),
  { immediate: true },
)

function choose(choice: Choice | undefined): void {
  if (choice && !complaint.value) dialogs.answer({ choice: choice.id, text: text.value })
}
</script>

<template>
  <PageDialog
    :dismissable-mask="false"
    :title="question.title"
    class="w-[min(28rem,92vw)]"
    @close="dialogs.answer()"
  >
    <div class="overflow-y-auto px-5 pb-4">
      <p
        v-if="question.message"
        class="leading-relaxed whitespace-pre-line text-muted wrap-anywhere"
      >
        {{ question.message }}
      </p>
      <template v-if="question.field">
        <InputText
          v-model="text"
          class="mt-2 text-[0.8125rem]"
          :type="question.field.isSecret ? 'password' : 'text'"
          fluid
          autofocus
          :aria-label="question.title"
          :invalid="Boolean(complaint)"
          @focus="($event.target as HTMLInputElement).select()"
          @keydown.enter.prevent="choose(primary)"
        />
        <p v-if="complaint" class="mt-1.5 text-xs text-danger" role="alert">{{ complaint }}</p>
      </template>
    </div>
    <template #footer>
      <Button
        class="ml-auto"
        size="small"
        severity="secondary"
        text
        :label="t('shell.cancel')"
        :autofocus="!primary"
        @click="dialogs.answer()"
      />
      <Button
        v-for="choice in question.choices"
        :key="choice.id"
        size="small"
        :severity="choice === primary ? undefined : (choice.tone ?? 'secondary')"
        :label="choice.label"
        :autofocus="choice === primary && !question.field"
        :disabled="Boolean(complaint)"
        @click="choose(choice)"
      />
    </template>
  </PageDialog>
</template>
