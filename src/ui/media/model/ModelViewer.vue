<script setup lang="ts">
/** A model to orbit. It paints when something changes, and while an animation plays on screen. */
import { useElementSize, useElementVisibility } from '@vueuse/core'
import { computed, onBeforeUnmount, ref, shallowRef, useTemplateRef, watch } from 'vue'
import type { FileRef } from '@/api/protocol'
import { messageOf } from '@/base/messages'
import { t } from '@/stores/text/i18n'
import FileLink from '../FileLink.vue'
import AnimationBar from './AnimationBar.vue'
import { loadBackdrop } from './backdrop'
import { disposeObject, loadModel, MissingModelError, type Model } from './loadModel'
import { Stage } from './Stage'
import { useOrbit } from './useOrbit'
import { defaultView, type ModelView } from './view'
import ViewControls from './ViewControls.vue'

const LONGEST_SIDE = 2048

const {
  file,
  stamp = undefined,
  aspect = undefined,
  magnification = 1,
} = defineProps<{
  file: FileRef
  /** A change loads the file again. */
  stamp?: number
  /** Shows a frame of this shape in place of the whole box. */
  aspect?: number
  /** How much larger than its layout size the viewer is on screen. */
  magnification?: number
}>()
const emit = defineEmits<{ missing: []; painted: [HTMLCanvasElement] }>()
const view = defineModel<ModelView>('view', { default: defaultView })

const root = useTemplateRef('root')
const surface = useTemplateRef('surface')
const box = useElementSize(root)
const isOnScreen = useElementVisibility(root)
const stage = new Stage(view.value)
const model = shallowRef<Model>()
const failure = shallowRef<unknown>()
const isLoading = ref(true)

const note = computed(() => {
  if (isLoading.value) return t('media.model.loading')
  const names = model.value?.missing.join(', ')
  return names && t('media.model.lacks', { names })
})

/** In CSS pixels. */
const frame = computed(() => {
  const [width, height] = [box.width.value, box.height.value]
  if (!aspect) return { width, height }
  return { width: Math.min(width, height * aspect), height: Math.min(height, width / aspect) }
})

let frameRequest: number | undefined

function paint(): void {
  frameRequest = undefined
  const { width, height } = frame.value
  const canvas = surface.value
  if (!canvas || !isOnScreen.value || width < 1 || height < 1) return
  const scale = Math.min(devicePixelRatio * magnification, LONGEST_SIDE / Math.max(width, height))
  const size = { width: Math.ceil(width * scale), height: Math.ceil(height * scale) }
  if (canvas.width !== size.width || canvas.height !== size.height) Object.assign(canvas, size)
  try {
    stage.paint(canvas.getContext('2d')!, 'editing')
    emit('painted', canvas)
  } catch (error) {
    failure.value = error
  }
}

const paintSoon = (): void => void (frameRequest ??= requestAnimationFrame(paint))

function arrange(changes?: Partial<ModelView>): void {
  const { width, height } = frame.value
  if (width < 1 || height < 1) return
  stage.arrange({ ...view.value, ...changes }, aspect ?? width / height)
  paintSoon()
}

const change = (changes: Partial<ModelView>): void =>
  void (view.value = { ...view.value, ...changes })

function showMoment(moment: ModelView['moment']): void {
  stage.showMoment(moment)
  paintSoon()
}

watch([view, frame], () => arrange())
watch([isOnScreen, () => magnification], paintSoon)
useOrbit(surface, stage.camera, {
  moved: paintSoon,
  settled: () => change({ pose: stage.camera.pose, poseFor: file.filename }),
})

/** The model that is shown stays until the next one is ready. */
watch(
  () => JSON.stringify([file, stamp]),
  async (_now, _before, onCleanup) => {
    const request = new AbortController()
    onCleanup(() => request.abort())
    isLoading.value = true
    const loaded = await loadModel(file, request.signal).catch((error: Error) => error)
    const hasFailed = loaded instanceof Error
    if (request.signal.aborted) return void (hasFailed || disposeObject(loaded.object))
    isLoading.value = false
    failure.value = hasFailed ? loaded : undefined
    model.value = hasFailed ? undefined : loaded
    stage.setModel(model.value)
    arrange()
    if (loaded instanceof MissingModelError) emit('missing')
  },
  { immediate: true },
)

watch(
  () => JSON.stringify(view.value.backgroundImage),
  async (_now, _before, onCleanup) => {
    let isWanted = true
    onCleanup(() => (isWanted = false))
    const backdrop = await loadBackdrop(view.value.backgroundImage)
    if (!isWanted) return backdrop?.close()
    stage.backdrop?.close()
    stage.backdrop = backdrop
    paintSoon()
  },
  { immediate: true },
)

onBeforeUnmount(() => {
  cancelAnimationFrame(frameRequest ?? 0)
  stage.dispose()
})
</script>

<template>
  <div
    ref="root"
    class="relative size-full overflow-hidden rounded-md text-xs"
    :aria-busy="isLoading"
  >
    <canvas
      v-show="!failure"
      ref="surface"
      class="absolute inset-0 m-auto cursor-grab touch-none -outline-offset-2 active:cursor-grabbing"
      role="img"
      tabindex="0"
      :aria-label="t('media.model.label', { name: file.filename })"
      :style="{ width: `${frame.width}px`, height: `${frame.height}px` }"
    />
    <p
      v-if="failure instanceof MissingModelError"
      class="grid size-full place-items-center p-3 text-center text-muted"
      role="status"
    >
      {{ failure.message }}
    </p>
    <FileLink v-else-if="failure" :file :reason="messageOf(failure)" />
    <template v-else-if="model">
      <AnimationBar
        v-if="model.object.animations.length"
        :key="model.object.id"
        :clips="model.object.animations"
        :moment="view.moment"
        :is-on-screen
        @show="showMoment"
        @settle="change({ moment: $event })"
      />
      <ViewControls :view :file @preview="arrange" @change="change" />
    </template>
    <p
      v-if="note"
      class="pointer-events-none absolute top-1.5 left-1.5 line-clamp-2 max-w-[calc(100%-7.5rem)] rounded-md bg-raised px-2 py-1 break-all text-muted"
      role="status"
    >
      {{ note }}
    </p>
  </div>
</template>
