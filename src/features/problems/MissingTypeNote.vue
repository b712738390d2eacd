<script setup lang="ts">
import { computed } from 'vue'
import { asText } from '@/api/untrusted'
import { useEditor } from '@/stores/editor'
import { t } from '@/stores/text/i18n'
import { useNodeDefs } from '@/stores/nodes/nodeDefs'
import { nodesOnPath } from '@/workflow'
import type { Group } from './groups'

/** The registry's name for ComfyUI's own nodes. */
const CORE = 'comfy-core'

const { group } = defineProps<{ group: Group }>()
const nodeDefs = useNodeDefs()
const { packAdvice } = useEditor().host

const packId = computed(() =>
  asText(nodesOnPath(useEditor().graph, group.nodeId).at(-1)?.properties.cnr_id),
)
const reload = (): void => location.reload()
</script>

<template>
  <template v-if="Object.hasOwn(nodeDefs.byName, group.nodeType)">
    <span class="text-muted">{{ t('problems.hasTypeNow') }}</span>
    <button type="button" class="link-button" @click="reload">{{ t('connection.reload') }}</button>
  </template>
  <span v-else-if="packId === CORE" class="text-muted">{{ t('problems.needsUpdate') }}</span>
  <component :is="packAdvice" v-else :type="group.nodeType" :pack-id />
</template>
