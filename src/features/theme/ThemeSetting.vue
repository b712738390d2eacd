<script setup lang="ts">
import { useCommands } from '@/stores/commands/commands'
import { useDialogs } from '@/stores/shell/dialogs'
import { t } from '@/stores/text/i18n'
import IconButton from '@/ui/components/IconButton.vue'
import type { Palette } from './palettes'
import { SYSTEM, useTheme } from './themeStore'

// The choice spans two settings, so it is read from the store and not from `modelValue`.
defineOptions({ inheritAttrs: false })
defineProps<{ label: string }>()
const theme = useTheme()

async function remove({ id, name }: Palette): Promise<void> {
  const title = t('theme.deleteQuestion', { name })
  if (await useDialogs().confirm({ title, action: t('theme.delete'), isDestructive: true }))
    theme.remove(id)
}
</script>

<template>
  <div class="flex items-center gap-1">
    <IconButton
      v-if="theme.palette"
      icon="pi pi-trash"
      :label="t('theme.delete')"
      @click="remove(theme.palette)"
    />
    <IconButton
      icon="pi pi-file-import"
      :label="t('theme.import')"
      @click="useCommands().execute('Weft.ImportPalette')"
    />
    <select v-model="theme.choice" class="form-field w-60" :aria-label="label">
      <option :value="SYSTEM">{{ t('theme.system') }}</option>
      <option value="dark">{{ t('theme.dark') }}</option>
      <option value="light">{{ t('theme.light') }}</option>
      <option v-for="{ id, name } in theme.imported" :key="id" :value="id">{{ name }}</option>
    </select>
  </div>
</template>
