<script setup lang="ts">
import { useResizeObserver } from '@vueuse/core'
import { nextTick, useTemplateRef, watch } from 'vue'
import { openMenu } from '@/canvas/menu/ContextMenu'
import { useCommands } from '@/stores/commands/commands'
import { isModified, type WorkflowDocument } from '@/stores/documents/documents'
import { useEditor } from '@/stores/editor'
import { t } from '@/stores/text/i18n'
import { commandItem, separated } from '@/stores/commands/menus'
import { useWorkflow } from '@/stores/documents/workflow'
import CommandButton from '@/ui/components/CommandButton.vue'
import { useTabs } from './tabActions'

const MENU = [
  ['Comfy.SaveWorkflow', 'Comfy.SaveWorkflowAs', 'Comfy.RenameWorkflow', 'Comfy.DuplicateWorkflow'],
  ['Workspace.CloseWorkflow', 'Weft.CloseOtherWorkflows', 'Weft.ReopenClosedWorkflow'],
]

const workflow = useWorkflow()
const tabs = useTabs()
const list = useTemplateRef('list')
let dragged: WorkflowDocument | undefined

const activeTab = (): HTMLElement | null | undefined =>
  list.value?.querySelector('[aria-selected=true]')

const revealActive = (): void =>
  activeTab()?.scrollIntoView({ inline: 'nearest', block: 'nearest' })

watch(() => workflow.active, revealActive, { flush: 'post' })
// The list narrows when the bar gains something, such as the count of problems.
useResizeObserver(list, revealActive)

async function choose(document: WorkflowDocument): Promise<void> {
  await workflow.activate(document)
  useEditor().canvas.canvas.focus()
}

async function showMenu(document: WorkflowDocument, event: MouseEvent): Promise<void> {
  await workflow.activate(document)
  openMenu(separated(MENU.map((ids) => ids.map(commandItem))), { event })
}

/** With Shift, the arrow keys move the tab rather than leave it. */
async function walk(by: number, { shiftKey }: KeyboardEvent): Promise<void> {
  if (shiftKey) tabs.moveTo(workflow.active, workflow.documents.indexOf(workflow.active) + by)
  else await tabs.step(by)
  await nextTick()
  activeTab()?.focus()
}

function startDrag(document: WorkflowDocument, event: DragEvent): void {
  dragged = document
  event.dataTransfer?.setData('application/x-weft-tab', document.key)
}

function dropOn(index: number, event: DragEvent): void {
  if (!dragged) return
  event.preventDefault()
  tabs.moveTo(dragged, index)
}
</script>

<template>
  <div
    ref="list"
    class="flex h-full min-w-0 items-center gap-1 overflow-x-auto [scrollbar-width:none]"
    role="tablist"
    :aria-label="t('tabs.list')"
    @wheel.passive="list!.scrollLeft += $event.deltaY"
  >
    <div
      v-for="(document, index) in workflow.documents"
      :key="document.key"
      class="group flex h-8 max-w-56 min-w-28 cursor-pointer items-center gap-1 rounded-md pr-1 pl-2.5 text-muted -outline-offset-2 select-none hover:bg-hover aria-selected:shrink-0 aria-selected:bg-hover aria-selected:font-medium aria-selected:text-ink max-sm:max-w-full max-sm:min-w-0 max-sm:shrink-0"
      role="tab"
      draggable="true"
      :tabindex="document === workflow.active ? 0 : -1"
      :title="document.file?.path ?? document.name"
      :aria-selected="document === workflow.active"
      :aria-label="
        isModified(document) ? t('tabs.modified', { name: document.name }) : document.name
      "
      @click="choose(document)"
      @dblclick="useCommands().execute('Comfy.RenameWorkflow')"
      @auxclick.middle="tabs.close(document)"
      @contextmenu.prevent="showMenu(document, $event)"
      @keydown.left.prevent="walk(-1, $event)"
      @keydown.right.prevent="walk(1, $event)"
      @keydown.delete.prevent="tabs.close(document)"
      @dragstart="startDrag(document, $event)"
      @dragend="dragged = undefined"
      @dragover="dragged && $event.preventDefault()"
      @drop="dropOn(index, $event)"
    >
      <span class="flex-1 truncate">{{ document.name }}</span>
      <span
        class="grid size-6 shrink-0 place-items-center rounded hover:bg-hover"
        :title="t('tabs.close')"
        data-close
        @click.stop="tabs.close(document)"
        @dblclick.stop
      >
        <span v-if="isModified(document)" class="size-2 rounded-full bg-muted group-hover:hidden" />
        <i
          class="pi pi-times text-[10px] group-hover:block"
          :class="{ hidden: isModified(document) || document !== workflow.active }"
        />
      </span>
    </div>
  </div>
  <CommandButton command="Comfy.NewBlankWorkflow" class="max-sm:hidden" />
</template>
