import { watchEffect } from 'vue'
import { useAccount } from '@/stores/server/account'
import { useCommands } from '@/stores/commands/commands'
import { useDialogs } from '@/stores/shell/dialogs'
import type { Editor } from '@/stores/editor'
import { t } from '@/stores/text/i18n'
import { useMainMenu } from '@/stores/commands/menus'

export function install({ api }: Editor): void {
  const account = useAccount()
  watchEffect(() => (api.apiKey = account.apiKey))
  useCommands().register({
    id: 'Comfy.User.OpenSignInDialog',
    label: () => t('apiKey.command'),
    icon: 'pi pi-key',
    async function() {
      const answer = await useDialogs().ask({
        title: t('apiKey.title'),
        message: t('apiKey.hint'),
        field: { value: account.apiKey, isSecret: true },
        choices: [{ id: 'save', label: t('apiKey.save'), tone: 'primary' }],
      })
      if (answer) account.apiKey = answer.text.trim()
    },
  })
  useMainMenu().add(['Run'], ['Comfy.User.OpenSignInDialog'], 90)
}
