<script setup lang="ts">
import { computed, onMounted, useId, useTemplateRef } from 'vue'
import { widgetLabel } from '@/graph/widgets/Widget'
import { t } from '@/stores/text/i18n'
import IconButton from '@/ui/components/IconButton.vue'
import { listOf } from '@/workflow/listOf'
import { choicesOf, kindOf } from '@/workflow/sweep/targets'
import ChoiceList from './ChoiceList.vue'
import TextList from './TextList.vue'
import type { Reading } from './usePlan'
import { placeOf } from './wording'

const { reading } = defineProps<{ reading: Reading; isAcross: boolean }>()
defineEmits<{ turn: []; remove: [] }>()
const list = defineModel<string | string[]>({ required: true })
const noteId = useId()
const kind = computed(() => reading.target && kindOf(reading.target))
const name = computed(() =>
  reading.target ? widgetLabel(reading.target.widget) : reading.entry.key,
)

const card = useTemplateRef('card')
onMounted(() => card.value?.scrollIntoView({ block: 'nearest' }))
</script>

<template>
  <div
    ref="card"
    class="rounded-lg border border-line p-2.5 pt-1.5"
    role="group"
    :aria-label="name"
  >
    <div class="-mr-1.5 mb-1.5 flex items-center">
      <div class="min-w-0 flex-1">
        <h3 class="truncate font-medium">{{ name }}</h3>
        <p v-if="reading.target" class="truncate text-xs text-muted">
          {{ isAcross ? t('sweeps.columns') : t('sweeps.rows') }} · {{ placeOf(reading.target) }}
        </p>
      </div>
      <IconButton
        v-if="!isAcross"
        icon="pi pi-arrow-up"
        :label="t('sweeps.turn')"
        @click="$emit('turn')"
      />
      <IconButton icon="pi pi-times" :label="t('sweeps.drop', { name })" @click="$emit('remove')" />
    </div>
    <template v-if="reading.target">
      <input
        v-if="typeof list === 'string'"
        v-model="list"
        class="form-field w-full tabular-nums"
        spellcheck="false"
        autocomplete="off"
        :aria-label="t('sweeps.valuesOf', { name })"
        :aria-invalid="Boolean(reading.problem)"
        :aria-describedby="noteId"
      />
      <ChoiceList
        v-else-if="kind === 'choice'"
        v-model="list"
        :choices="choicesOf(reading.target)"
      />
      <TextList v-else v-model="list" :name />
    </template>
    <p
      :id="noteId"
      class="mt-1.5 text-xs wrap-anywhere"
      :class="reading.problem ? 'text-danger' : 'text-muted'"
      role="status"
    >
      <template v-if="!reading.values">{{ reading.problem }}</template>
      <template v-else-if="kind === 'text'">{{
        t('sweeps.valueCount', { count: reading.values.length })
      }}</template>
      <template v-else-if="kind === 'number' && reading.values.length === 1">{{
        t('sweeps.rangeHint')
      }}</template>
      <template v-else
        >{{ t('sweeps.valueCount', { count: reading.values.length }) }}:
        {{ listOf(reading.values) }}</template
      >
    </p>
  </div>
</template>
