<script setup lang="ts">
import { ref } from 'vue'
import type { FileRef } from '@/api/protocol'
import { useEditor } from '@/stores/editor'
import { t } from '@/stores/text/i18n'
import IconButton from '../../components/IconButton.vue'
import { downloadURL } from '../../files'
import { CAMERA_TYPES, MATERIAL_MODES, UP_DIRECTIONS, type ModelView } from './view'

const { file } = defineProps<{ view: ModelView; file: FileRef }>()
/** A slider gives a `preview` while it is dragged, and one `change` at the end. */
const emit = defineEmits<{ preview: [Partial<ModelView>]; change: [Partial<ModelView>] }>()
const isOpen = ref(false)

const CHOICES = [
  ['cameraType', CAMERA_TYPES],
  ['materialMode', MATERIAL_MODES],
  ['upDirection', UP_DIRECTIONS],
] as const
const RANGES = [
  ['fov', { min: 10, max: 150, step: 1 }],
  ['light', { min: 0, max: 10, step: 0.5 }],
] as const

const nameOf = (choice: string): string =>
  /^[+-]/.test(choice) ? choice.toUpperCase() : t(`media.view.${choice}`)

function changesOf(key: keyof ModelView, { target }: Event): Partial<ModelView> {
  const { type, value, checked } = target as HTMLInputElement
  return {
    [key]: type === 'checkbox' ? checked : type === 'range' ? Number(value) : value,
    ...(key === 'upDirection' && { placement: undefined, poseFor: undefined }),
    ...(key === 'backgroundColor' && { backgroundImage: undefined }),
  }
}

const take = (key: keyof ModelView, event: Event): void => emit('change', changesOf(key, event))

const save = (): void => downloadURL(useEditor().api.viewURL(file), file.filename)
</script>

<template>
  <div class="pointer-events-none absolute inset-1.5 flex flex-col items-end gap-1">
    <div class="pointer-events-auto flex rounded-md bg-raised">
      <IconButton
        icon="pi pi-expand"
        :label="t('media.view.frame')"
        @click="emit('change', { pose: undefined })"
      />
      <IconButton
        icon="pi pi-download"
        :label="t('media.download', { name: file.filename })"
        @click="save"
      />
      <IconButton
        icon="pi pi-sliders-h"
        :label="t('media.view.options')"
        :pressed="isOpen"
        @click="isOpen = !isOpen"
      />
    </div>
    <div
      v-if="isOpen"
      class="pointer-events-auto grid max-w-full grid-cols-[auto_7rem] items-center gap-x-3 gap-y-1.5 overflow-y-auto rounded-md bg-raised p-2 text-ink shadow-float *:contents"
      @wheel.stop
    >
      <label v-for="[key, choices] in CHOICES" :key>
        <span>{{ t(`media.view.${key}`) }}</span>
        <select class="rounded bg-field p-1" :value="view[key]" @change="take(key, $event)">
          <option v-for="choice in choices" :key="choice" :value="choice">
            {{ nameOf(choice) }}
          </option>
        </select>
      </label>
      <label v-for="[key, range] in RANGES" :key>
        <span>{{ t(`media.view.${key}`) }}</span>
        <input
          class="accent-accent"
          type="range"
          v-bind="range"
          :value="view[key]"
          @input="emit('preview', changesOf(key, $event))"
          @change="take(key, $event)"
        />
      </label>
      <label>
        <span>{{ t('media.view.backgroundColor') }}</span>
        <input
          class="h-6 w-full cursor-pointer"
          type="color"
          :value="view.backgroundColor"
          @input="emit('preview', changesOf('backgroundColor', $event))"
          @change="take('backgroundColor', $event)"
        />
      </label>
      <label>
        <span>{{ t('media.view.showGrid') }}</span>
        <input
          class="justify-self-start accent-accent"
          type="checkbox"
          :checked="view.showGrid"
          @change="take('showGrid', $event)"
        />
      </label>
    </div>
  </div>
</template>
