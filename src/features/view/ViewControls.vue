<script setup lang="ts">
import { useCommands } from '@/stores/commands/commands'
import { useEditor } from '@/stores/editor'
import { t } from '@/stores/text/i18n'
import CommandButton from '@/ui/components/CommandButton.vue'
import { useEmitted } from '@/ui/useEmitted'

const { canvas } = useEditor()
const commands = useCommands()
const percent = useEmitted(canvas.viewEvents.of('view'), () => Math.round(canvas.ds.scale * 100))
</script>

<template>
  <div
    class="floating absolute right-3 bottom-3 flex items-center p-0.5 shadow-none"
    role="toolbar"
    :aria-label="t('view.controls')"
  >
    <CommandButton command="Comfy.Undo" />
    <CommandButton command="Comfy.Redo" />
    <span class="mx-1 h-4 w-px bg-line" />
    <CommandButton command="Comfy.Canvas.ZoomOut" />
    <button
      v-tooltip.top="{ value: t('view.actualSize'), showDelay: 400 }"
      class="h-8 w-12 cursor-pointer rounded-md text-xs text-muted tabular-nums contain-strict hover:bg-hover hover:text-ink"
      @click="commands.execute('Comfy.Canvas.ResetView')"
    >
      {{ t('view.percent', { percent }) }}
    </button>
    <CommandButton command="Comfy.Canvas.ZoomIn" />
    <CommandButton command="Comfy.Canvas.FitView" />
    <span class="mx-1 h-4 w-px bg-line" />
    <CommandButton command="Comfy.Canvas.ToggleLock" />
    <CommandButton command="Comfy.Canvas.ToggleLinkVisibility" />
    <CommandButton command="Comfy.Canvas.ToggleMinimap" class="max-sm:hidden" />
  </div>
</template>
