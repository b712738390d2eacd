<script setup lang="ts">
import { useEventListener } from '@vueuse/core'
import { computed, shallowRef, useId, watchEffect } from 'vue'
import { kindOf, siteOf } from '@/canvas/widgets'
import { jsonField, textField } from '@/canvas/widgets/simple'
import type { Widget } from '@/graph'
import { useEditor } from '@/stores/editor'
import { t } from '@/stores/text/i18n'
import { uploadOf } from '@/stores/uploads/uploads'
import { useWorkflow } from '@/stores/documents/workflow'
import { keyOf } from '@/ui/keyOf'
import { eachUnchanged } from '@/ui/unchanged'
import { editorOf } from '@/ui/widgets/editors'
import { fieldView, type FieldView } from '@/ui/widgets/fieldView'
import FormEditor from '@/ui/widgets/FormEditor.vue'
import WidgetControl from '@/ui/widgets/WidgetControl.vue'
import UploadBox from './UploadBox.vue'
import type { LabelledInput } from './useApp'

const { input } = defineProps<{ input: LabelledInput; complaint?: string }>()
const { canvas } = useEditor()
const workflow = useWorkflow()
const id = useId()
/** The value's own control, and then that of what happens to it after a run. */
const views = shallowRef<FieldView[]>([])
const hasEditor = computed(() => editorOf(input.widget) !== undefined)

function viewOf(widget: Widget, label: string): FieldView {
  const plain = typeof widget.value === 'string' ? textField : jsonField
  const site = siteOf(canvas, input.node, widget)
  return { ...fieldView(site, kindOf(widget).field ?? plain), label, isFaulty: false }
}

let shown: FieldView[] | undefined

function read(): void {
  const { widget, label } = input
  const control = widget.type === 'combo' ? undefined : widget.linkedWidgets?.[0]
  const controls = control ? [viewOf(control, t('appMode.afterRun'))] : []
  views.value = shown = eachUnchanged(shown, [viewOf(widget, label), ...controls])
}

watchEffect(() => workflow.version && read())
// Typing in a text area is recorded only when it is left.
useEventListener('input', read)
</script>

<template>
  <div role="group" :aria-labelledby="id" class="app-field space-y-1.5">
    <p :id class="font-medium wrap-anywhere" :title="input.widget.tooltip">{{ input.label }}</p>
    <FormEditor v-if="hasEditor" :node="input.node" :widget="input.widget" />
    <template v-else>
      <UploadBox
        v-if="uploadOf(input.widget)"
        :input
        :value="complaint ? '' : String(input.widget.value ?? '')"
      />
      <WidgetControl
        v-for="(view, index) in views"
        :key="keyOf(view.widget)"
        :view
        :class="index ? 'app-control-minor' : 'app-control'"
      />
    </template>
    <p v-if="complaint" class="text-xs text-danger wrap-anywhere" data-complaint>{{ complaint }}</p>
  </div>
</template>
