<script setup lang="ts">
import { computed, shallowRef } from 'vue'
import type { NodeId } from '@/graph'
import { useEditor } from '@/stores/editor'
import { t } from '@/stores/text/i18n'
import { revealNode } from '@/stores/editing/placing'
import { nodesOnPath, type ExecutionId } from '@/workflow'
import { heldValue } from '@/workflow/check/heldValue'

const ICONS = {
  error: 'pi-times-circle text-danger',
  warning: 'pi-exclamation-triangle text-warning',
  info: 'pi-info-circle text-muted',
}
const FEW = 3

const props = defineProps<{
  severity: keyof typeof ICONS
  text: string
  nodeIds: (NodeId | undefined)[]
  input?: string
}>()
const { graph } = useEditor()
const limit = shallowRef(FEW)

const places = computed(() =>
  props.nodeIds.slice(0, limit.value).flatMap((id = '') => {
    const titles = nodesOnPath(graph, id).map((node) => node.getTitle())
    return titles.length ? { id: String(id), name: `${titles.join(' › ')} #${id}` } : []
  }),
)

/** A value that a subgraph node shows can only be changed there. */
function goTo(id: ExecutionId): void {
  const holder = props.input === undefined ? undefined : heldValue(graph, id, props.input)?.node
  const path = nodesOnPath(graph, id)
  const way = holder && path.includes(holder) ? path.slice(0, path.indexOf(holder) + 1) : path
  revealNode(way.map((node) => node.id).join(':'))
}
</script>

<template>
  <li class="flex gap-2.5 px-3 py-1.5 hover:bg-hover/50">
    <i class="pi self-start text-sm" :class="ICONS[severity]" aria-hidden="true" />
    <div class="flex min-w-0 flex-1 flex-wrap items-baseline gap-x-2 gap-y-1">
      <p class="whitespace-pre-line wrap-anywhere">{{ text }}</p>
      <button
        v-for="{ id, name } in places"
        :key="id"
        type="button"
        class="max-w-[min(100%,24rem)] cursor-pointer truncate rounded border border-line px-1.5 py-px text-xs text-muted hover:border-accent hover:text-ink"
        :title="t('problems.goTo', { node: name })"
        @click="goTo(id)"
      >
        {{ name }}
      </button>
      <button
        v-if="nodeIds.length > limit"
        type="button"
        class="link-button text-xs"
        @click="limit *= 10"
      >
        {{ t('shell.more', { count: nodeIds.length - limit }) }}
      </button>
      <div class="flex min-w-0 flex-wrap items-baseline gap-x-4 gap-y-1 text-xs empty:hidden">
        <slot />
      </div>
      <slot name="below" />
    </div>
  </li>
</template>
