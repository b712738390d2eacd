<script setup lang="ts">
import Button from 'primevue/button'
import type { LGraph, LGraphNode } from '@/graph'
import { edit } from '@/stores/editing/edit'
import { useEditor } from '@/stores/editor'
import { t } from '@/stores/text/i18n'
import { useLock } from '@/stores/editing/lock'
import { keyOf } from '@/ui/keyOf'
import { usePickers } from '@/ui/picker/pickers'
import type { AppInput } from './appData'
import { useAppMode } from './appStore'
import * as authoring from './authoring'
import BuilderRow from './BuilderRow.vue'
import { inputCandidates, outputCandidates } from './candidates'
import { labelOf } from './labels'
import type { Part } from './PartDialog.vue'
import type { App } from './useApp'

const { app } = defineProps<{ app: App }>()
const { graph } = useEditor()
const [appMode, lock] = [useAppMode(), useLock()]

function author<Args extends unknown[]>(
  change: (root: LGraph, ...args: Args) => void,
  ...args: Args
): void {
  edit(() => change(graph, ...args), graph)
}

const nameOf = (node: LGraphNode): string => `${node.getTitle()} #${node.id}`
const originOf = ({ node, widget }: AppInput): string => `${nameOf(node)} · ${widget.name}`

async function pick(title: string, parts: Part[]): Promise<void> {
  const part = await usePickers().open<Part>(title, () => import('./PartDialog.vue'), { parts })
  part?.add()
}

function addInput(): Promise<void> {
  const taken = new Set(app.inputs.map(({ widget }) => widget))
  const parts = inputCandidates(graph)
    .filter(({ widget }) => !taken.has(widget))
    .map((input) => ({
      label: labelOf(input),
      detail: originOf(input),
      value: typeof input.widget.value === 'object' ? '' : String(input.widget.value ?? ''),
      add: () => author(authoring.addInput, input),
    }))
  return pick(t('appMode.addInput'), parts)
}

function addOutput(): Promise<void> {
  const parts = outputCandidates(graph)
    .filter((node) => !app.outputs.some((output) => output.node === node))
    .map((node) => ({
      label: node.getTitle(),
      detail: `${node.type} #${node.id}`,
      add: () => author(authoring.addOutput, node),
    }))
  return pick(t('appMode.addOutput'), parts)
}

function finish(): void {
  if (app.isSuggested && !lock.isLocked) author(authoring.editApp)
  appMode.view = 'app'
}
</script>

<template>
  <p v-if="lock.isLocked" class="text-muted">
    {{ t('view.locked') }}
    <button type="button" class="link-button" @click="lock.set(false)">
      {{ t('view.unlock') }}
    </button>
  </p>
  <fieldset class="min-w-0 space-y-5" :disabled="lock.isLocked">
    <section class="space-y-2">
      <h2 class="font-semibold">{{ t('appMode.inputs') }}</h2>
      <ol class="space-y-2">
        <BuilderRow
          v-for="(input, index) in app.inputs"
          :key="keyOf(input.widget)"
          :label="labelOf(input)"
          :origin="originOf(input)"
          :is-first="index === 0"
          :is-last="index === app.inputs.length - 1"
          @label="author(authoring.labelInput, input, $event)"
          @move="author(authoring.swapInputs, input, app.inputs[index + $event])"
          @remove="author(authoring.removeInput, input)"
        />
      </ol>
      <Button
        size="small"
        severity="secondary"
        icon="pi pi-plus"
        :label="t('appMode.addInput')"
        @click="addInput"
      />
    </section>
    <section class="space-y-2">
      <h2 class="font-semibold">{{ t('appMode.outputs') }}</h2>
      <p v-if="!app.outputs.length" class="text-xs text-muted">{{ t('appMode.allOutputs') }}</p>
      <ol class="space-y-2">
        <BuilderRow
          v-for="({ node }, index) in app.outputs"
          :key="keyOf(node)"
          :label="node.getTitle()"
          :origin="`${node.type} #${node.id}`"
          :is-first="index === 0"
          :is-last="index === app.outputs.length - 1"
          @label="author(authoring.labelOutput, node, $event)"
          @move="author(authoring.swapOutputs, node, app.outputs[index + $event].node)"
          @remove="author(authoring.removeOutput, node)"
        />
      </ol>
      <Button
        size="small"
        severity="secondary"
        icon="pi pi-plus"
        :label="t('appMode.addOutput')"
        @click="addOutput"
      />
    </section>
    <label class="flex cursor-pointer items-center gap-2.5">
      <input
        type="checkbox"
        class="size-4 accent-accent"
        :checked="app.opensAsApp"
        @change="author(authoring.setOpensAsApp, ($event.target as HTMLInputElement).checked)"
      />
      {{ t('appMode.opensAsApp') }}
    </label>
  </fieldset>
  <Button size="small" :label="t('appMode.done')" @click="finish" />
</template>
