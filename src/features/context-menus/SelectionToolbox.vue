<script setup lang="ts">
import { useElementSize } from '@vueuse/core'
import { computed, useTemplateRef, watch } from 'vue'
import { Detail } from '@/canvas/detail'
import { openMenu } from '@/canvas/menu/ContextMenu'
import type { Point, Rect, Size } from '@/graph'
import { enclose } from '@/base/geometry'
import { useCommands } from '@/stores/commands/commands'
import { useContextMenus } from '@/stores/commands/contextMenus'
import { useEditor } from '@/stores/editor'
import { t } from '@/stores/text/i18n'
import { useSelection } from '@/stores/editing/selection'
import CommandButton from '@/ui/components/CommandButton.vue'
import IconButton from '@/ui/components/IconButton.vue'
import { below } from '@/ui/menuPosition'
import { useEmitted } from '@/ui/useEmitted'
import { showMenuOfSelection } from './menuOfSelection'
import { toolboxPlace } from './toolboxPlace'

/** The room above the selection that is left to its badges, in graph units. */
const BADGE_ROOM = 18

const { canvas, history } = useEditor()
const commands = useCommands()
const menus = useContextMenus()
const { width, height } = useElementSize(useTemplateRef('bar'), undefined, { box: 'border-box' })

const selection = useSelection()
const offered = computed(() =>
  [...menus.toolboxSources].flatMap((source) => selection.items.flatMap(source)),
)
const tools = computed(() =>
  [...new Set([...menus.toolbox.map(({ tool }) => tool), ...offered.value])].filter((tool) =>
    typeof tool === 'string' ? commands.isEnabled(tool) : tool.enabled(),
  ),
)

function onCanvas([x, y, width, height]: Rect): Rect {
  const { ds } = canvas
  return [...ds.convertOffsetToCanvas([x, y]), width * ds.scale, height * ds.scale]
}

/** Far out, nodes are plain boxes with nothing to hide. */
function obstacles(): Rect[] {
  const { visible_nodes: nodes, graph, detail } = canvas
  if (detail === Detail.Boxes) return []
  return [
    ...nodes.map((node) => node.boundingRect),
    ...graph.groups.map(({ pos, size, titleHeight }): Rect => [...pos, size[0], titleHeight]),
  ].map(onCanvas)
}

/** Finding a free place is slow, and most frames, such as those of a run, move nothing. */
let latest: { situation: string; version: object; place?: Point } | undefined

function findTranslation(): string | undefined {
  if (canvas.input.gesture || canvas.isViewMoving || canvas.options.locked || !width.value)
    return undefined
  const box = enclose(Array.from(canvas.selectedItems, (item) => item.boundingRect))
  if (!box) return undefined
  const selection = onCanvas([box[0], box[1] - BADGE_ROOM, box[2], box[3] + BADGE_ROOM])
  const size: Size = [width.value, height.value]
  const situation = String([size, selection, canvas.ds.size])
  if (latest?.situation !== situation || latest.version !== history.version) {
    const place = toolboxPlace(size, selection, obstacles(), canvas.ds.size)
    latest = { situation, version: history.version, place }
  }
  return latest.place && `${latest.place[0]}px ${latest.place[1]}px`
}

const resized = { on: (listener: () => void) => watch(width, listener) }
const translate = useEmitted(
  [
    canvas.viewEvents.of('view', 'layout', 'content'),
    canvas.input.changed,
    history.changed,
    resized,
  ],
  findTranslation,
)
</script>

<template>
  <!-- A press leaves the focus on the canvas, so that its keys go on working. -->
  <div
    ref="bar"
    class="floating absolute top-0 left-0 flex max-w-[calc(100%-1rem)] flex-wrap p-0.5 shadow-none"
    :class="{ invisible: !translate }"
    :style="{ translate }"
    role="toolbar"
    :aria-label="t('contextMenus.toolbox')"
    @mousedown.prevent
    @wheel="canvas.processMouseWheel($event)"
  >
    <template v-for="tool in tools" :key="typeof tool === 'string' ? tool : tool.icon">
      <CommandButton
        v-if="typeof tool === 'string'"
        :command="tool"
        :argument="selection.items[0]"
      />
      <IconButton
        v-else
        :icon="tool.icon"
        :label="tool.label()"
        aria-haspopup="menu"
        @click="openMenu(tool.items(), { event: below($event) })"
      />
    </template>
    <IconButton
      icon="pi pi-ellipsis-h"
      :label="t('contextMenus.more')"
      aria-haspopup="menu"
      @click="showMenuOfSelection(canvas, below($event))"
    />
  </div>
</template>
