<script setup lang="ts">
import { computed } from 'vue'
import { t } from '@/stores/text/i18n'
import { usePacks, type Bisection } from '@/stores/nodes/packs'
import { narrow } from './bisection'

const packs = usePacks()
/** As it was when the page loaded, since that is what decided which packs run. */
const { suspects, loaded = [], isOver } = packs.bisection

function reloadWith(next: Partial<Bisection>): void {
  packs.bisection = next
  const url = new URL(location.href)
  url.searchParams.delete('safe')
  history.replaceState(null, '', url)
  location.reload()
}

async function switchOff(pack: string): Promise<void> {
  await packs.setEnabled(pack, false)
  reloadWith({})
}

const notice = computed((): { text: string; hint?: string; actions: [string, () => unknown][] } => {
  const stop = (): void => reloadWith({})
  if (!suspects) return { text: t('packs.safe'), actions: [[t('packs.leaveSafe'), stop]] }
  const [pack] = suspects
  if (isOver && !pack) return { text: t('packs.notAPack'), actions: [[t('packs.done'), stop]] }
  if (isOver)
    return {
      text: t('packs.culprit', { pack }),
      actions: [
        [t('packs.switchOff'), () => switchOff(pack)],
        [t('packs.done'), stop],
      ],
    }
  const answer = (showsFault: boolean) => () => reloadWith(narrow({ suspects, loaded }, showsFault))
  return {
    text: t('packs.question'),
    hint: t('packs.testing', { loaded: loaded.length, total: packs.records.length }),
    actions: [
      [t('packs.yes'), answer(true)],
      [t('packs.no'), answer(false)],
      [t('packs.stop'), stop],
    ],
  }
})
</script>

<template>
  <div
    class="flex shrink-0 flex-wrap items-center justify-center gap-x-3 gap-y-1 bg-accent px-3 py-1.5 text-on-accent"
    role="status"
  >
    <p class="font-semibold">{{ notice.text }}</p>
    <p v-if="notice.hint">{{ notice.hint }}</p>
    <button
      v-for="[label, act] in notice.actions"
      :key="label"
      class="h-6 cursor-pointer rounded border px-2.5 font-medium outline-on-accent hover:bg-on-accent/15"
      @click="act"
    >
      {{ label }}
    </button>
  </div>
</template>
