<script setup lang="ts">
import { refDebounced } from '@vueuse/core'
import Button from 'primevue/button'
import { computed, ref } from 'vue'
import { matchesFilter } from '@/base/searchTerms'
import { t } from '@/stores/text/i18n'
import EmptyState from '@/ui/components/EmptyState.vue'
import SearchField from '@/ui/components/SearchField.vue'
import { useManager } from './managerStore'

const MAX_FOUND = 30
const LONGEST_VERSION = 12

const manager = useManager()
const typed = ref('')
// A search goes through tens of thousands of node types.
const query = refDebounced(typed, 150)

const installed = computed(() =>
  manager.installed.filter(({ name, id }) => matchesFilter(`${name} ${id ?? ''}`, query.value)),
)
const available = computed(() =>
  (query.value.trim() ? manager.index.search(query.value) : [])
    .filter((pack) => !manager.installedAs(pack))
    .slice(0, MAX_FOUND),
)
</script>

<template>
  <div class="flex px-5 pb-2">
    <SearchField v-model="typed" autofocus :label="t('manager.search')" />
  </div>
  <div class="min-h-0 flex-1 space-y-3 overflow-y-auto px-5 pb-3">
    <section v-if="installed.length">
      <h3 class="py-1.5 text-xs font-semibold text-muted">{{ t('manager.installed') }}</h3>
      <ul>
        <li
          v-for="pack in installed"
          :key="`${pack.name} ${pack.version}`"
          class="flex min-h-13 items-center gap-2 border-t border-line py-1.5"
        >
          <div class="min-w-0 flex-1">
            <p class="truncate font-medium" :class="{ 'text-muted': !pack.isEnabled }">
              {{ pack.name }}
            </p>
            <p class="flex flex-wrap gap-x-2 text-xs text-muted">
              <span>{{ pack.version.slice(0, LONGEST_VERSION) }}</span>
              <span v-if="!pack.isEnabled">{{ t('manager.disabled') }}</span>
              <span v-if="manager.awaitsRestart(pack)" class="text-warning">
                {{ t('manager.afterRestart') }}
              </span>
            </p>
          </div>
          <span v-if="manager.busy.has(pack.id ?? pack.name)" class="text-muted" role="status">
            {{ t('manager.working') }}
          </span>
          <template v-else>
            <Button
              v-if="pack.isEnabled"
              size="small"
              severity="secondary"
              :label="t('manager.update')"
              @click="manager.change('update', pack)"
            />
            <Button
              size="small"
              severity="secondary"
              :label="pack.isEnabled ? t('manager.disable') : t('manager.enable')"
              @click="manager.change(pack.isEnabled ? 'disable' : 'enable', pack)"
            />
          </template>
        </li>
      </ul>
    </section>
    <section v-if="available.length">
      <h3 class="py-1.5 text-xs font-semibold text-muted">{{ t('manager.available') }}</h3>
      <ul>
        <li
          v-for="pack in available"
          :key="pack.key"
          class="flex min-h-13 items-center gap-2 border-t border-line py-1.5"
        >
          <div class="min-w-0 flex-1">
            <p class="truncate font-medium">{{ pack.title }}</p>
            <p class="truncate text-xs text-muted">{{ pack.key }}</p>
          </div>
          <span v-if="manager.busy.has(pack.key)" class="text-muted" role="status">
            {{ t('manager.working') }}
          </span>
          <a
            v-else-if="pack.link"
            class="link-button max-w-1/2 text-xs"
            :href="pack.link.href"
            target="_blank"
            rel="noopener noreferrer"
          >
            {{ t('manager.byHand', { host: pack.link.hostname }) }}
          </a>
          <Button
            v-else
            size="small"
            :label="t('manager.installCommand')"
            @click="manager.install(pack)"
          />
        </li>
      </ul>
    </section>
    <EmptyState
      v-if="!installed.length && !available.length"
      :title="query ? t('shell.noMatches', { query }) : t('manager.noPacks')"
      :hint="query ? undefined : t('manager.noPacksHint')"
    />
  </div>
</template>
