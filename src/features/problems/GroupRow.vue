<script setup lang="ts">
import { computed } from 'vue'
import { t } from '@/stores/text/i18n'
import { applyFixes } from './applyFixes'
import { useFixes } from './fixes'
import type { Group } from './groups'
import ProblemRow from './ProblemRow.vue'

const { group } = defineProps<{ group: Group; text?: string }>()
const fixes = useFixes()
const fix = computed(() => fixes.value?.get(group.key))
</script>

<template>
  <ProblemRow
    :severity="group.severity"
    :text="text ?? group.message"
    :input="group.input"
    :node-ids="group.all.map(({ nodeId }) => nodeId)"
  >
    <button v-if="fix" type="button" class="link-button" @click="applyFixes([fix])">
      {{ t(fix.isSure ? 'problems.use' : 'problems.try', { name: fix.names[0] }) }}
    </button>
    <slot :is-settled="fix?.isSure" />
  </ProblemRow>
</template>
