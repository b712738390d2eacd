<script setup lang="ts">
import { t } from '@/stores/i18n'

/** For the `actions` slot of a `TreeList`. */
defineProps<{ isSet?: boolean }>()
defineEmits<{ toggle: [] }>()
</script>

<template>
  <i
    class="pi row-action"
    :class="isSet ? 'pi-bookmark-fill' : 'pi-bookmark'"
    :title="isSet ? t('shell.removeBookmark') : t('shell.addBookmark')"
    @click.stop="$emit('toggle')"
  />
</template>
