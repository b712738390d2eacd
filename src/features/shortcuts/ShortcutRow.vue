<script setup lang="ts">
import Button from 'primevue/button'
import { computed, nextTick, ref, useTemplateRef } from 'vue'
import { labelOf, useCommands, type Command } from '@/stores/commands/commands'
import { t } from '@/stores/text/i18n'
import { comboOf, spell } from '@/stores/commands/shortcuts'
import IconButton from '@/ui/components/IconButton.vue'
import KeyCap from './KeyCap.vue'
import { groupOf } from './listing'

const { command } = defineProps<{ command: Command }>()

const NOT_KEYS = /^(Control|Alt|AltGraph|Shift|Meta|Dead|Process|Unidentified)$/
/** Browsers act on these before the page hears of them. */
const KEPT_BY_BROWSER = /^Ctrl\+(Shift\+)?([NQTW]|Tab|PageUp|PageDown)$/

const commands = useCommands()
const field = useTemplateRef('field')
const addButton = useTemplateRef('addButton')
const isRecording = ref(false)
const recorded = ref('')
const name = computed(() => labelOf(command))
const rival = computed(() => {
  const id = commands.bindings.get(recorded.value)
  return id && id !== command.id ? commands.byId.get(id) : undefined
})
const warning = computed(() => {
  const shortcut = recorded.value
  if (rival.value) return t('shortcuts.conflict', { shortcut, command: labelOf(rival.value) })
  return KEPT_BY_BROWSER.test(shortcut) ? t('shortcuts.keptByBrowser', { shortcut }) : ''
})

async function start(): Promise<void> {
  isRecording.value = true
  await nextTick()
  field.value?.focus()
}

const focusRow = (): void => addButton.value?.$el.focus()

function stop(): void {
  isRecording.value = false
  recorded.value = ''
  focusRow()
}

function accept(): void {
  commands.bind(recorded.value, command.id)
  stop()
}

function remove(shortcut: string): void {
  commands.unbind(shortcut)
  focusRow()
}

function record(event: KeyboardEvent): void {
  if (NOT_KEYS.test(event.key)) return
  const shortcut = spell(comboOf(event))
  if (shortcut === 'Tab' || shortcut === 'Shift+Tab') return
  event.preventDefault()
  event.stopPropagation()
  if (shortcut === 'Escape') stop()
  else if (shortcut === 'Enter' && recorded.value) accept()
  else recorded.value = shortcut
}
</script>

<template>
  <li class="py-1" :data-command="command.id">
    <div class="flex items-center gap-1">
      <p class="mr-auto min-w-0 wrap-anywhere">
        {{ name }} <span class="ml-1 text-xs text-muted">{{ groupOf(command) }}</span>
      </p>
      <button
        v-for="shortcut in commands.shortcutsOf(command.id)"
        :key="shortcut"
        class="flex h-7 shrink-0 cursor-pointer items-center gap-1 rounded-md px-1 hover:bg-hover"
        :aria-label="t('shortcuts.remove', { shortcut, command: name })"
        @click="remove(shortcut)"
      >
        <KeyCap :shortcut />
        <i class="pi pi-times text-[0.625rem] text-muted" aria-hidden="true" />
      </button>
      <IconButton
        ref="addButton"
        icon="pi pi-plus"
        :label="t('shortcuts.add', { command: name })"
        @click="start"
      />
      <IconButton
        :class="{ invisible: !commands.hasOwnShortcuts(command.id) }"
        icon="pi pi-undo"
        :label="t('settings.reset', { name })"
        @click="commands.resetShortcuts(command.id)"
      />
    </div>
    <div v-if="isRecording" class="flex flex-wrap items-center gap-2 py-2 pr-2">
      <input
        ref="field"
        class="form-field flex-1"
        readonly
        :value="recorded"
        :placeholder="t('shortcuts.press')"
        :aria-label="t('shortcuts.press')"
        @keydown="record"
      />
      <Button size="small" severity="secondary" text :label="t('shell.cancel')" @click="stop" />
      <Button
        size="small"
        :label="rival ? t('shortcuts.reassign') : t('shortcuts.assign')"
        :disabled="!recorded"
        @click="accept"
      />
      <p v-if="warning" class="w-full text-xs text-warning" role="alert">{{ warning }}</p>
    </div>
  </li>
</template>
