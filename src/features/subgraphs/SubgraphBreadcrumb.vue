<script setup lang="ts">
import { computed } from 'vue'
import { t } from '@/stores/text/i18n'
import { useWorkflow } from '@/stores/documents/workflow'
import CommandButton from '@/ui/components/CommandButton.vue'
import { EDIT, EXIT } from './commandIds'
import { useTrail } from './trail'

const trail = useTrail()
const workflow = useWorkflow()
const titles = computed(() => [workflow.name, ...trail.nodes.map((node) => node.getTitle())])
const uses = computed(() => trail.nodes.at(-1)?.subgraph.instances.size ?? 0)
</script>

<template>
  <nav
    v-if="trail.current"
    class="floating absolute top-3 left-3 flex max-w-[calc(100%-1.5rem)] items-center p-0.5 shadow-none"
    :aria-label="t('subgraphs.breadcrumb')"
  >
    <CommandButton :command="EXIT" />
    <ol class="flex min-w-0 items-center">
      <li v-for="(title, depth) in titles" :key="depth" class="flex min-w-0 items-center">
        <i v-if="depth" class="pi pi-angle-right text-xs text-muted" aria-hidden="true" />
        <button
          v-if="depth < titles.length - 1"
          type="button"
          class="h-8 max-w-48 cursor-pointer truncate rounded-md px-2 text-muted hover:bg-hover hover:text-ink"
          @click="trail.leaveTo(depth)"
        >
          {{ title }}
        </button>
        <span v-else class="max-w-64 truncate px-2 font-medium" aria-current="location">
          {{ title }}
        </span>
      </li>
    </ol>
    <span v-if="uses > 1" class="mr-1 shrink-0 rounded bg-accent/15 px-1.5 py-0.5 text-xs">
      {{ t('subgraphs.sharedBy', { count: uses }) }}
    </span>
    <CommandButton :command="EDIT" />
  </nav>
</template>
