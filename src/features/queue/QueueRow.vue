<script setup lang="ts">
import { computed } from 'vue'
import { workflowNameOf } from '@/stores/queue/batches'
import { t } from '@/stores/text/i18n'
import IconButton from '@/ui/components/IconButton.vue'
import { actionsOf, canMove } from './rowActions'
import type { Row } from './rows'
import { describe } from './wording'

const { row, isActive } = defineProps<{ row: Row; isActive: boolean }>()

const detail = computed(() =>
  describe(row.jobs[0], row.kind === 'batch' ? row.jobs.length : undefined),
)
</script>

<template>
  <div
    class="group flex items-center rounded-lg pr-0.5"
    :class="row.kind === 'heading' ? 'pt-2 pl-1.5' : 'hover:bg-hover'"
  >
    <p v-if="row.kind === 'heading'" class="min-w-0 flex-1 truncate text-xs font-semibold">
      <span :class="{ 'text-warning': row.section === 'unknown' }">{{
        t(`queue.section.${row.section}`)
      }}</span>
      <span class="ml-1.5 font-normal text-muted tabular-nums">{{ row.jobs.length }}</span>
    </p>
    <template v-else>
      <span
        class="grid h-full w-7 shrink-0 place-items-center text-muted"
        :class="{ 'ml-4': row.level === 3, 'cursor-grab touch-none': canMove(row) }"
        aria-hidden="true"
      >
        <i
          v-if="row.kind === 'batch'"
          class="pi text-xs"
          :class="row.isOpen ? 'pi-chevron-down' : 'pi-chevron-right'"
        />
        <i v-else-if="canMove(row)" class="pi pi-equals text-[0.625rem]" />
      </span>
      <div class="min-w-0 flex-1 leading-snug">
        <p class="truncate">{{ workflowNameOf(row.jobs[0]) }}</p>
        <p class="truncate text-xs text-muted tabular-nums">{{ detail }}</p>
      </div>
    </template>
    <div
      class="shrink-0"
      :class="
        row.kind === 'heading' || isActive ? 'flex' : 'hidden group-hover:flex pointer-coarse:flex'
      "
      @pointerdown.stop
      @click.stop
    >
      <IconButton
        v-for="{ label, icon, run } in actionsOf(row)"
        :key="icon"
        :label
        :icon
        tabindex="-1"
        @mousedown.prevent
        @click="run"
      />
    </div>
  </div>
</template>
