<script setup lang="ts">
import { bookmarkLabel } from '../tree'

/** For the `actions` slot of a `TreeList`. */
defineProps<{ isSet?: boolean }>()
defineEmits<{ toggle: [] }>()
</script>

<template>
  <i
    class="pi row-action"
    :class="isSet ? 'pi-bookmark-fill' : 'pi-bookmark'"
    :title="bookmarkLabel(isSet)"
    @click.stop="$emit('toggle')"
  />
</template>
