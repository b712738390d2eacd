<script setup lang="ts">
import Button from 'primevue/button'
import { ref } from 'vue'
import { messageOf } from '@/base/messages'
import { useAccount } from '@/stores/server/account'
import { t } from '@/stores/text/i18n'
import { useUsers } from '@/stores/server/users'
import PageDialog from '@/ui/components/PageDialog.vue'

defineEmits<{ close: [] }>()
const [users, account] = [useUsers(), useAccount()]
const newName = ref('')
const complaint = ref('')

async function attempt(action: () => unknown): Promise<void> {
  try {
    await action()
  } catch (error) {
    complaint.value = messageOf(error)
  }
}
</script>

<template>
  <PageDialog
    :title="t('users.title')"
    class="w-[min(26rem,94vw)]"
    :closable="!users.mustChoose"
    @close="$emit('close')"
  >
    <p class="px-5 pb-2 leading-relaxed text-muted">{{ t('users.hint') }}</p>
    <div class="flex flex-col overflow-y-auto px-2.5">
      <button
        v-for="user in users.all"
        :key="user.id"
        class="flex h-9 shrink-0 cursor-pointer items-center gap-2.5 rounded-md px-2.5 -outline-offset-2 hover:bg-hover aria-[current=true]:bg-accent/15"
        :aria-current="user.id === account.user?.id"
        @click="attempt(() => users.choose(user))"
      >
        <i class="pi pi-user text-muted" aria-hidden="true" />
        <span class="truncate">{{ user.name }}</span>
      </button>
    </div>
    <form
      class="flex flex-wrap gap-2 px-5 py-4"
      @submit.prevent="attempt(() => users.create(newName))"
    >
      <input
        v-model.trim="newName"
        class="form-field flex-1"
        :placeholder="t('users.newName')"
        :aria-label="t('users.newName')"
      />
      <Button type="submit" size="small" :label="t('users.create')" :disabled="!newName" />
      <p v-if="complaint" class="w-full text-xs text-danger" role="alert">{{ complaint }}</p>
    </form>
  </PageDialog>
</template>
