<script setup lang="ts">
/** The 3D viewer of a node. Its camera and look are the node's properties. */
import { computed, defineAsyncComponent, ref, shallowRef, watch } from 'vue'
import type { FileRef } from '@/api/protocol'
import { edit } from '@/stores/editing/edit'
import { useEditor } from '@/stores/editor'
import { t } from '@/stores/text/i18n'
import { useLock } from '@/stores/editing/lock'
import { nodeMedia, posters } from '@/stores/results/nodeMedia'
import { resourceStamps } from '@/stores/uploads/uploads'
import { defaultView, type ModelView } from '@/ui/media/model/view'
import { useEmitted } from '@/ui/useEmitted'
import type { EditorProps } from '@/ui/widgets/editors'
import { useLive } from '@/ui/widgets/useLive'
import { captureSize, loaderOf, modelOf, stagingOf } from './nodeModel'
import { readView, VIEW_PROPERTIES, writeView } from './savedView'

const ModelViewer = defineAsyncComponent(() => import('@/ui/media/model/ModelViewer.vue'))

const { node, widget } = defineProps<EditorProps>()
const { canvas } = useEditor()
const lock = useLock()
const loader = loaderOf(node)

const media = useLive(() => nodeMedia.get(node))
const stamp = useLive(() => (loader ? resourceStamps.get(loader) : nodeMedia.get(node)?.stamp))
const named = useLive(() => JSON.stringify(modelOf(node) ?? null))
const saved = useLive(() => JSON.stringify(VIEW_PROPERTIES.map((name) => node.properties[name])))
const aspect = useLive(() => captureSize(node)?.reduce((width, height) => width / height))
/** In steps, so that zooming the graph seldom renders the model again. */
const magnification = useEmitted(
  canvas.viewEvents.of('view'),
  () => 2 ** Math.max(0, Math.ceil(Math.log2(canvas.ds.scale) - 0.2)),
)

/** A result does not say which folder its model is in, and a remembered one may be long gone. */
const misses = ref(0)
watch([named, stamp], () => (misses.value = 0), { flush: 'sync' })
const file = computed((): FileRef | null => {
  const wanted = JSON.parse(named.value) as FileRef | null
  if (!wanted || loader || misses.value === 0) return wanted
  return media.value ? { ...wanted, type: 'input' } : null
})

/** Shown and not saved: what a run brought, and what is changed while the canvas is locked. */
const unsaved = shallowRef<Partial<ModelView>>({})
watch([media, () => lock.isLocked], () => (unsaved.value = stagingOf(node, media.value)), {
  immediate: true,
})

const view = computed(() => {
  void saved.value
  return { ...readView(node.properties, defaultView()), ...unsaved.value }
})

function changeView(changed: ModelView): void {
  if (lock.isLocked) return void (unsaved.value = changed)
  const before = view.value
  const stays = Object.entries(unsaved.value).filter(
    ([key, value]) => changed[key as keyof ModelView] === value,
  )
  unsaved.value = Object.fromEntries(stays)
  edit(() => writeView(node.properties, before, changed), node.graph)
}

function keepPoster(surface: HTMLCanvasElement): void {
  posters.set(widget, surface)
}
watch(file, () => posters.delete(widget))
</script>

<template>
  <ModelViewer
    v-if="file"
    :file
    :stamp
    :aspect
    :magnification
    :view
    @update:view="changeView"
    @painted="keepPoster"
    @missing="misses++"
  />
  <p v-else class="grid size-full place-items-center p-3 text-center text-xs text-muted">
    {{ loader ? t('media.model.choose') : t('media.model.runToSee') }}
  </p>
</template>
