<script setup lang="ts">
import Button from 'primevue/button'
import { onUnmounted } from 'vue'
import { t } from '@/stores/text/i18n'
import EmptyState from '@/ui/components/EmptyState.vue'
import FailureState from '@/ui/components/FailureState.vue'
import PageDialog from '@/ui/components/PageDialog.vue'
import { useManager } from './managerStore'
import PackList from './PackList.vue'

const SET_UP = 'pip install -r manager_requirements.txt\npython main.py --enable-manager'

defineEmits<{ close: [] }>()
const manager = useManager()
Object.assign(manager, { isDialogOpen: true, news: undefined })
onUnmounted(() => (manager.isDialogOpen = false))
void manager.reload()
</script>

<template>
  <PageDialog
    :title="t('manager.title')"
    class="h-[min(36rem,90vh)] w-[min(42rem,94vw)]"
    @close="$emit('close')"
  >
    <PackList v-if="manager.state === 'ready'" />
    <EmptyState
      v-else-if="manager.state === 'absent'"
      icon="pi pi-box"
      :title="t('manager.absent')"
      :hint="t('manager.absentHint')"
    >
      <pre class="rounded-md bg-field p-3 text-left text-xs whitespace-pre-wrap" v-text="SET_UP" />
      <p class="max-w-sm leading-relaxed text-muted">{{ t('manager.byHandHint') }}</p>
      <Button size="small" :label="t('shell.retry')" @click="manager.reload" />
    </EmptyState>
    <EmptyState
      v-else-if="manager.state === 'legacy'"
      icon="pi pi-box"
      :title="t('manager.legacy')"
      :hint="t('manager.legacyHint')"
    >
      <Button size="small" :label="t('shell.retry')" @click="manager.reload" />
    </EmptyState>
    <FailureState
      v-else-if="manager.state === 'failed'"
      :title="t('manager.failed')"
      :cause="manager.failure"
      @retry="manager.reload"
    />
    <EmptyState v-else :title="t('server.loading')" />
    <div role="status" class="shrink-0">
      <div v-if="manager.news" class="border-t border-line px-5 py-3 wrap-anywhere">
        <p class="font-medium" :class="{ 'text-danger': manager.news.severity === 'error' }">
          {{ manager.news.summary }}
        </p>
        <p class="max-h-32 overflow-y-auto whitespace-pre-line text-muted">
          {{ manager.news.detail }}
        </p>
      </div>
    </div>
    <template v-if="manager.state === 'ready'" #footer>
      <p class="mr-auto text-xs text-warning" role="status">
        {{ manager.needsRestart ? t('manager.needsRestart') : '' }}
      </p>
      <Button
        class="shrink-0"
        size="small"
        :severity="manager.needsRestart ? undefined : 'secondary'"
        :label="t('manager.restart')"
        :disabled="manager.isRestarting"
        @click="manager.restart"
      />
    </template>
  </PageDialog>
</template>
