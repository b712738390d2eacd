<script setup lang="ts">
import { t } from '@/stores/text/i18n'
import type { FieldView } from './fieldView'

/** Stands in for the control of a widget that a link feeds. */
defineProps<{ view: FieldView }>()
</script>

<template>
  <div class="field field-linked">
    <span class="field-label">{{ view.label }}</span>
    <span class="field-value">{{ t('widgets.linked') }}</span>
  </div>
</template>
