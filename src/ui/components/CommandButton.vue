<script setup lang="ts">
import { computed } from 'vue'
import { labelOf, useCommands } from '@/stores/commands/commands'
import IconButton from './IconButton.vue'

const { command: id } = defineProps<{ command: string; argument?: unknown }>()
const commands = useCommands()
const definition = computed(() => commands.byId.get(id))
</script>

<template>
  <IconButton
    v-if="definition"
    :icon="definition.icon ?? 'pi pi-bolt'"
    :label="labelOf(definition)"
    :shortcut="commands.shortcutOf(id)"
    :pressed="definition.active?.()"
    :disabled="!commands.isEnabled(id)"
    @click="commands.execute(id, argument)"
  />
</template>
