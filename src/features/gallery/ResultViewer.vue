<script setup lang="ts">
import { useEventListener } from '@vueuse/core'
import Button from 'primevue/button'
import { computed, ref, useTemplateRef } from 'vue'
import { clamp } from '@/base/geometry'
import { useDialogs } from '@/stores/shell/dialogs'
import type { Result } from '@/stores/results/gallery/records'
import { useResultViewer, type Viewing } from '@/stores/results/gallery/viewer'
import { t } from '@/stores/text/i18n'
import CompareSlider from '@/ui/components/CompareSlider.vue'
import IconButton from '@/ui/components/IconButton.vue'
import PageDialog from '@/ui/components/PageDialog.vue'
import { keepingActions, plainKey, reusingActions } from './actions'
import DifferenceList from './DifferenceList.vue'
import { undoRemovalBy } from './keeping'
import ResultDetails from './ResultDetails.vue'
import ResultStage from './ResultStage.vue'
import { useFreshViewing } from './useFreshViewing'
import { useShown } from './useShown'
import { nameOf } from './wording'

const STEPS: Record<string, number> = {
  ArrowLeft: -1,
  ArrowRight: 1,
  Home: -Infinity,
  End: Infinity,
}

const props = defineProps<Viewing>()
const viewer = useResultViewer()
const stage = useTemplateRef('stage')
const isZoomed = ref(false)
useFreshViewing()

const result = computed(() => props.results[props.index])
const shown = useShown(() => result.value)
const other = useShown(() => props.baseline)
const sides = computed(() => (props.baseline ? [other, shown] : [shown]))
const titleOf = (each: Result): string => props.titles?.get(each.id) ?? nameOf(each)
const actions = computed(() => ({
  reusing: reusingActions(result.value),
  keeping: keepingActions([result.value]),
}))

const notices = computed(() =>
  sides.value.flatMap(({ result, whereabouts }) => {
    if (!result || !whereabouts?.absence) return []
    const reason = t(`gallery.absent.${whereabouts.absence}`, { name: nameOf(result) })
    return result.size ? `${reason} ${t('gallery.showingKept')}` : reason
  }),
)

function change(changes: Partial<Viewing>): void {
  viewer.viewing &&= { ...viewer.viewing, ...changes }
}

function step(by: number): void {
  change({ index: clamp(props.index + by, 0, props.results.length - 1) })
}

/** The result becomes side A, and its neighbour is the first to be compared with it. */
function toggleComparing(): void {
  if (props.baseline || props.results.length < 2) return change({ baseline: undefined })
  change({ baseline: result.value })
  step(props.index + 1 < props.results.length ? 1 : -1)
}

// On the document, because a button that is disabled or gone takes the focus with it.
useEventListener(
  document,
  'keydown',
  (event) => {
    const isForPlayer = stage.value?.contains(event.target as Node) && event.target !== stage.value
    if (useDialogs().waiting.length || event.defaultPrevented) return
    const key = plainKey(event)
    const action = Object.values(actions.value)
      .flat()
      .find((each) => each.key === key)
    if (key in STEPS && !isForPlayer) step(STEPS[key])
    else if (action && !event.repeat) void action.run()
    else if (key === 'C') toggleComparing()
    else if (key === 'Z') isZoomed.value = !isZoomed.value
    else if (!undoRemovalBy(event)) return
    event.preventDefault()
    event.stopImmediatePropagation()
  },
  { capture: true },
)
</script>

<template>
  <PageDialog
    :title="titleOf(result)"
    class="h-[94dvh] max-h-none w-[96vw]"
    pt:title:class="truncate"
    @close="viewer.viewing = undefined"
  >
    <div class="flex min-h-0 flex-1 border-t border-line max-md:flex-col">
      <div class="flex min-h-0 min-w-0 flex-[2] flex-col">
        <p
          v-for="notice in new Set(notices)"
          :key="notice"
          class="flex items-baseline gap-2 border-b border-line px-5 py-2 text-warning"
          role="status"
        >
          <i class="pi pi-info-circle text-xs" aria-hidden="true" />{{ notice }}
        </p>
        <div
          ref="stage"
          class="flex min-h-0 flex-1 gap-px bg-canvas outline-none"
          tabindex="-1"
          autofocus
        >
          <CompareSlider
            v-if="
              baseline?.kind === 'image' &&
              result.kind === 'image' &&
              other.pictureUrl &&
              shown.pictureUrl
            "
            :before="other.pictureUrl"
            :after="shown.pictureUrl"
            :before-label="`A · ${titleOf(baseline)}`"
            :after-label="`B · ${titleOf(result)}`"
          />
          <template v-else>
            <ResultStage
              v-for="(side, place) in sides"
              :key="place"
              v-model:zoomed="isZoomed"
              :shown="side"
            />
          </template>
        </div>
        <div class="flex h-11 shrink-0 items-center gap-0.5 border-t border-line px-2">
          <IconButton
            icon="pi pi-chevron-left"
            :label="t('gallery.previous')"
            shortcut="←"
            :disabled="index === 0"
            @click="step(-1)"
          />
          <span class="px-1 text-xs whitespace-nowrap text-muted tabular-nums" role="status">
            {{ t('gallery.place', { place: index + 1, total: results.length }) }}
          </span>
          <IconButton
            icon="pi pi-chevron-right"
            :label="t('gallery.next')"
            shortcut="→"
            :disabled="index === results.length - 1"
            @click="step(1)"
          />
          <span class="flex-1" />
          <IconButton
            v-if="result.kind === 'image' && !baseline"
            icon="pi pi-search-plus"
            :label="t('gallery.actualSize')"
            shortcut="Z"
            :pressed="isZoomed"
            @click="isZoomed = !isZoomed"
          />
          <IconButton
            icon="pi pi-arrows-h"
            :label="t('gallery.compare')"
            shortcut="C"
            :pressed="Boolean(baseline)"
            :disabled="results.length < 2 && !baseline"
            @click="toggleComparing"
          />
          <IconButton
            v-for="{ key, icon, label, run } in actions.keeping"
            :key
            :icon
            :label
            :shortcut="key"
            @click="run"
          />
        </div>
      </div>
      <div
        class="flex min-h-0 flex-col border-line max-md:flex-1 max-md:border-t md:w-72 md:border-l"
      >
        <section
          class="min-h-0 flex-1 overflow-y-auto p-4 -outline-offset-2"
          tabindex="0"
          :aria-label="t('gallery.details')"
        >
          <DifferenceList
            v-if="other.recipe && shown.recipe"
            :before="other.recipe"
            :after="shown.recipe"
          />
          <ResultDetails v-else :result :recipe="shown.recipe" />
        </section>
        <div class="flex gap-1.5 border-t border-line p-3 md:flex-col">
          <Button
            v-for="{ key, icon, label, run } in actions.reusing"
            :key
            v-tooltip.left="{ value: key, showDelay: 400 }"
            class="flex-1"
            icon-class="max-md:hidden"
            size="small"
            severity="secondary"
            :icon
            :label
            :disabled="key === 'S' && !shown.recipe?.seeds.length"
            @click="run"
          />
        </div>
      </div>
    </div>
  </PageDialog>
</template>
