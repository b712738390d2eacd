<script setup lang="ts">
import { useElementSize } from '@vueuse/core'
import { computed, useTemplateRef } from 'vue'
import { clamp } from '@/base/geometry'
import type { Result } from '@/stores/results/gallery/records'
import { t } from '@/stores/text/i18n'
import { interfaceScale } from '@/ui/theme/scale'
import type { Axis } from '@/workflow/sweep/axes'
import { bandsOf } from '@/workflow/sweep/grid'
import { cellLabeller } from '@/workflow/sweep/labels'
import SweepCell from './SweepCell.vue'
import type { Cell } from './useCells'

/** In pixels, at an interface scale of 1. */
const [SMALLEST, LARGEST, GAP, ROW_LABEL, HEADING] = [120, 512, 6, 136, 36]

const { axes, results } = defineProps<{
  axes: Axis[]
  cells: readonly Cell[]
  results: readonly (Result | undefined)[]
}>()
defineEmits<{ open: [cell: number] }>()

const bands = bandsOf(axes)
const labelsAt = cellLabeller(axes)
const labels = results.map((_, cell) => labelsAt(cell).join(', '))
const hasRowLabels = axes.length > 1
const room = useElementSize(useTemplateRef('scroller'))

const aspect = computed(() => {
  const [width, height] = results.find((result) => result?.size)?.size ?? [1, 1]
  return clamp(width / height, 0.4, 2.5)
})
/** The whole grid is in view if that leaves its pictures large enough to judge. */
const cellStyle = computed(() => {
  const scale = interfaceScale.value
  const [columns, rows] = [bands[0].headings.length, bands.flatMap(({ rows }) => rows).length]
  const across = (room.width.value / scale - (hasRowLabels ? ROW_LABEL : 0)) / columns - GAP
  const down = (room.height.value / scale - bands.length * HEADING) / rows - GAP
  const width = clamp(Math.min(across, down * aspect.value), SMALLEST, LARGEST) * scale
  return { width: `${Math.floor(width)}px`, height: `${Math.floor(width / aspect.value)}px` }
})
</script>

<template>
  <div
    ref="scroller"
    class="mx-5 mb-3 flex min-h-0 flex-1 overflow-auto outline-none"
    role="region"
    tabindex="0"
    autofocus
    :aria-label="t('sweeps.grid')"
  >
    <table class="m-auto border-separate border-spacing-0 text-xs">
      <tbody v-for="({ headings, rows }, band) in bands" :key="band">
        <tr class="z-20 bg-panel" :class="{ 'sticky top-0': bands.length === 1 }">
          <td v-if="hasRowLabels" class="sticky left-0 bg-panel" />
          <th
            v-for="heading in headings"
            :key="heading"
            scope="col"
            class="h-9 px-0.75 pb-1 align-bottom font-medium"
          >
            <span
              class="line-clamp-3 wrap-anywhere"
              :style="{ width: cellStyle.width }"
              :title="heading"
              >{{ heading }}</span
            >
          </th>
        </tr>
        <tr v-for="row in rows" :key="row.cells[0]">
          <th
            v-if="hasRowLabels"
            scope="row"
            class="sticky left-0 z-10 bg-panel pr-2 text-right font-medium"
          >
            <span
              v-for="label in row.labels"
              :key="label"
              class="line-clamp-5 w-max max-w-32 justify-self-end wrap-anywhere max-sm:max-w-20"
              :title="label"
              >{{ label }}</span
            >
          </th>
          <td v-for="cell in row.cells" :key="cell" class="p-0.75">
            <div class="relative [content-visibility:auto]" :style="cellStyle">
              <SweepCell
                :cell="cells[cell]"
                :result="results[cell]"
                :label="labels[cell]"
                @open="$emit('open', cell)"
              />
            </div>
          </td>
        </tr>
      </tbody>
    </table>
  </div>
</template>
