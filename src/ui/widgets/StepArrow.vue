<script setup lang="ts">
import { t } from '@/stores/text/i18n'
import { step } from './fieldEdits'
import type { FieldView } from './fieldView'

/** Not a tab stop: the arrow keys do the same in the field. */
defineProps<{ view: FieldView; direction: -1 | 1 }>()
</script>

<template>
  <button
    type="button"
    class="field-arrow"
    tabindex="-1"
    :data-direction="direction"
    :aria-label="t(direction < 0 ? 'widgets.previous' : 'widgets.next')"
    :disabled="view.isDisabled"
    @click="step(view, direction)"
  />
</template>
