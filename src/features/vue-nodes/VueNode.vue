<script setup lang="ts">
import { onBeforeUnmount, useTemplateRef } from 'vue'
import { useEditor } from '@/stores/editor'
import { t } from '@/stores/text/i18n'
import { keyOf } from '@/ui/keyOf'
import WidgetControl from '@/ui/widgets/WidgetControl.vue'
import HostedElement from './HostedElement.vue'
import type { Mount } from './MountedNodes'
import NodeFooter from './NodeFooter.vue'
import NodeHeader from './NodeHeader.vue'
import NodeSlot from './NodeSlot.vue'

const props = defineProps<{ mount: Mount }>()
const { view } = props.mount
const root = useTemplateRef('root')

onBeforeUnmount(() => {
  // Moving the focus first lets a field finish its edit, and keeps the shortcuts working.
  if (root.value?.contains(document.activeElement))
    useEditor().canvas.canvas.focus({ preventScroll: true })
})
</script>

<template>
  <div
    ref="root"
    class="lg-node"
    role="group"
    :aria-label="view.header.title"
    :aria-current="view.isSelected || undefined"
    :data-node-id="view.node.id"
    :style="view.place"
  >
    <NodeHeader v-if="view.bodyTop" :header="view.header" :height="view.bodyTop" />
    <div class="lg-node-body" :style="`top:${view.bodyTop}px`">
      <div
        v-if="view.progress"
        class="lg-node-progress"
        role="progressbar"
        :aria-label="t('vueNodes.progress')"
        :aria-valuenow="Math.round(view.progress * 100)"
        :style="`width:${view.progress * 100}%`"
      />
      <template v-for="item in view.widgets" :key="keyOf(item.widget)">
        <HostedElement v-if="'element' in item" :element="item.element" :style="item.place" />
        <div v-else class="lg-node-widget" :data-field="keyOf(item.widget)" :style="item.place">
          <WidgetControl :view="item" />
        </div>
      </template>
      <template v-for="({ url, caption, place }, index) in view.pictures" :key="index">
        <img v-if="url" :src="url" :alt="t('vueNodes.picture')" :style="place" />
        <p v-else class="lg-node-caption" :style="place">{{ caption }}</p>
      </template>
      <NodeSlot v-for="item in view.slots" :key="`${item.isInput}${item.index}`" :view="item" />
      <NodeFooter v-if="view.actions.length" :node="view.node" :actions="view.actions" />
    </div>
  </div>
</template>
