<script setup lang="ts">
import Button from 'primevue/button'
import ToggleSwitch from 'primevue/toggleswitch'
import { computed } from 'vue'
import { t } from '@/stores/text/i18n'
import { usePacks } from '@/stores/nodes/packs'
import EmptyState from '@/ui/components/EmptyState.vue'
import PageDialog from '@/ui/components/PageDialog.vue'
import { downloadURL } from '@/ui/files'
import { startBisection } from './bisection'

defineEmits<{ close: [] }>()
const packs = usePacks()
const rows = computed(() => packs.records.toSorted((a, b) => a.name.localeCompare(b.name)))
const enabled = computed(() =>
  rows.value.map(({ name }) => name).filter((name) => !packs.disabled.includes(name)),
)
const needsReload = computed(() =>
  rows.value.some(({ name, isLoaded }) => isLoaded !== packs.shouldLoad(name)),
)
const report = computed(() =>
  [...rows.value, { name: '?', ...packs.unattributed }]
    .flatMap(({ name, stacks }) =>
      [...stacks].map(([where, stack]) => `${name}, ${where}\n${stack}`),
    )
    .join('\n\n'),
)
let lastChange = Promise.resolve()

function setEnabled(name: string, isEnabled: boolean): void {
  lastChange = packs.setEnabled(name, isEnabled)
}

async function reload(): Promise<void> {
  await lastChange
  location.reload()
}

function saveReport(): void {
  const text = encodeURIComponent(`${navigator.userAgent}\n\n${report.value}\n`)
  downloadURL(`data:text/plain;charset=utf-8,${text}`, 'pack-errors.txt')
}

function bisect(): Promise<void> {
  packs.bisection = startBisection(enabled.value)
  return reload()
}
</script>

<template>
  <PageDialog :title="t('packs.title')" class="w-[min(46rem,94vw)]" @close="$emit('close')">
    <div class="overflow-y-auto px-5 pb-3">
      <EmptyState
        v-if="rows.length === 0"
        icon="pi pi-objects-column"
        :title="t('packs.none')"
        :hint="t('packs.noneHint')"
      />
      <table v-else class="w-full text-right tabular-nums">
        <thead class="text-xs text-muted">
          <tr class="*:pb-2 *:pl-4 *:font-medium">
            <th class="pl-0! text-left">{{ t('packs.pack') }}</th>
            <th>{{ t('packs.load') }}</th>
            <th>{{ t('packs.hooks') }}</th>
            <th>{{ t('packs.draw') }}</th>
            <th>{{ t('packs.enabled') }}</th>
          </tr>
        </thead>
        <tbody>
          <tr
            v-for="{ name, isLoaded, loadMs, hookMs, drawMs, errors } in rows"
            :key="name"
            class="border-t border-line align-top *:py-2"
          >
            <th scope="row" class="w-full text-left font-medium wrap-anywhere">
              {{ name }}
              <p
                v-for="[where, message] in errors"
                :key="where"
                class="mt-0.5 line-clamp-3 text-xs font-normal text-danger"
              >
                {{ t('run.faultAt', { node: where, message }) }}
              </p>
            </th>
            <td
              v-for="(ms, index) in [loadMs, hookMs, drawMs]"
              :key="index"
              class="pl-4 whitespace-nowrap text-muted"
            >
              {{ isLoaded ? t('packs.milliseconds', { ms: Math.round(ms) }) : '' }}
            </td>
            <td class="pl-4">
              <ToggleSwitch
                class="-my-1 scale-75 align-middle"
                :model-value="enabled.includes(name)"
                :aria-label="t('packs.switch', { pack: name })"
                @update:model-value="setEnabled(name, $event)"
              />
            </td>
          </tr>
        </tbody>
      </table>
    </div>
    <template v-if="rows.length" #footer>
      <p class="mr-auto self-center text-xs text-muted">{{ t('packs.rights') }}</p>
      <Button
        v-if="report"
        class="shrink-0"
        size="small"
        severity="secondary"
        :label="t('packs.report')"
        @click="saveReport"
      />
      <Button
        v-if="enabled.length"
        class="shrink-0"
        size="small"
        severity="secondary"
        :label="t('packs.bisect')"
        @click="bisect"
      />
      <Button
        v-if="needsReload"
        class="shrink-0"
        size="small"
        :label="t('packs.reload')"
        @click="reload"
      />
    </template>
  </PageDialog>
</template>
