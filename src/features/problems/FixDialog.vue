<script setup lang="ts">
import Button from 'primevue/button'
import { computed, shallowReactive } from 'vue'
import { t } from '@/stores/text/i18n'
import EmptyState from '@/ui/components/EmptyState.vue'
import PageDialog from '@/ui/components/PageDialog.vue'
import { applyFixes } from './applyFixes'
import { useFixes, type Fix } from './fixes'

const emit = defineEmits<{ close: [] }>()
const fixes = useFixes()
const ticks = shallowReactive(new Map<string, boolean>())
const picks = shallowReactive(new Map<string, string>())

const all = computed(() => [...(fixes.value?.values() ?? [])])
const isTicked = ({ group, isSure }: Fix): boolean => ticks.get(group.key) ?? isSure
const nameOf = ({ group, names }: Fix): string => picks.get(group.key) ?? names[0]
const oldNameOf = ({ group }: Fix): string => group.value ?? group.nodeType
const chosen = computed(() =>
  all.value.filter(isTicked).map((fix) => ({ ...fix, names: [nameOf(fix)] })),
)

const sections = computed(() => {
  const isNode = ({ group }: Fix): boolean => group.kind === 'missing-node'
  return [
    {
      title: t('problems.sameFiles'),
      hint: t('problems.sameFilesHint'),
      fixes: all.value.filter((fix) => fix.isSure && !isNode(fix)),
    },
    {
      title: t('problems.successors'),
      hint: t('problems.successorsHint'),
      fixes: all.value.filter(isNode),
    },
    {
      title: t('problems.guesses'),
      hint: t('problems.guessesHint'),
      fixes: all.value.filter(({ isSure }) => !isSure),
    },
  ].filter((section) => section.fixes.length)
})

function pick({ group }: Fix, { target }: Event): void {
  picks.set(group.key, (target as HTMLSelectElement).value)
  ticks.set(group.key, true)
}

function apply(): void {
  applyFixes(chosen.value)
  emit('close')
}
</script>

<template>
  <PageDialog :title="t('problems.fixTitle')" class="w-[min(40rem,94vw)]" @close="emit('close')">
    <div class="space-y-4 overflow-y-auto px-5 pb-4">
      <EmptyState v-if="!fixes" :title="t('server.loading')" />
      <EmptyState
        v-else-if="!all.length"
        icon="pi pi-wrench"
        :title="t('problems.noFixes')"
        :hint="t('problems.noFixesHint')"
      />
      <section v-for="section in sections" :key="section.title">
        <h3 class="font-semibold">{{ section.title }}</h3>
        <p class="mb-1.5 text-xs text-muted">{{ section.hint }}</p>
        <div
          v-for="fix in section.fixes"
          :key="fix.group.key"
          class="border-t border-line py-2 wrap-anywhere"
        >
          <label class="flex cursor-pointer items-center gap-2.5">
            <input
              type="checkbox"
              class="size-4 shrink-0 accent-accent"
              :checked="isTicked(fix)"
              @change="ticks.set(fix.group.key, !isTicked(fix))"
            />
            <span class="flex-1 text-muted">{{ oldNameOf(fix) }}</span>
            <span class="shrink-0 text-xs text-muted">
              {{ t('problems.nodeCount', { count: fix.group.all.length }) }}
            </span>
          </label>
          <div class="mt-1 flex items-center gap-2 pl-6.5">
            <i class="pi pi-arrow-right text-xs text-muted" aria-hidden="true" />
            <select
              v-if="fix.names.length > 1"
              class="form-field"
              :value="nameOf(fix)"
              :aria-label="t('problems.insteadOf', { name: oldNameOf(fix) })"
              @change="pick(fix, $event)"
            >
              <option v-for="name in fix.names" :key="name" :value="name">{{ name }}</option>
            </select>
            <span v-else class="font-medium">{{ nameOf(fix) }}</span>
          </div>
        </div>
      </section>
    </div>
    <template v-if="all.length" #footer>
      <p class="mr-auto text-xs text-muted">{{ t('problems.oneStep') }}</p>
      <Button
        class="shrink-0"
        size="small"
        autofocus
        :label="t('problems.applyFixes', { count: chosen.length })"
        :disabled="!chosen.length"
        @click="apply"
      />
    </template>
  </PageDialog>
</template>
