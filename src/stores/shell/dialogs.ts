import { defineStore } from 'pinia'
import { shallowRef } from 'vue'
import { t } from '../text/i18n'

export interface Choice {
  id: string
  label: string
  /** `primary` is what Enter chooses. */
  tone?: 'primary' | 'danger'
}

export interface Question {
  title: string
  message?: string
  /** Besides Cancel. */
  choices: Choice[]
  /** Adds a text field. `check` returns a message for text that cannot be accepted. */
  field?: { value: string; isSecret?: boolean; check?(text: string): string | undefined }
}

export interface Answer {
  choice: string
  text: string
}

/** Questions that need an answer before work goes on. They are asked one at a time. */
export const useDialogs = defineStore('dialogs', () => {
  const waiting = shallowRef<{ question: Question; resolve(answer?: Answer): void }[]>([])

  /** Resolves to nothing if the user cancels. */
  function ask(question: Question): Promise<Answer | undefined> {
    return new Promise((resolve) => (waiting.value = [...waiting.value, { question, resolve }]))
  }

  function answer(given?: Answer): void {
    const [first, ...rest] = waiting.value
    waiting.value = rest
    first?.resolve(given)
  }

  async function confirm(options: {
    title: string
    message?: string
    action?: string
    isDestructive?: boolean
  }): Promise<boolean> {
    const { title, message, action = t('shell.ok'), isDestructive } = options
    const choice: Choice = { id: 'yes', label: action, tone: isDestructive ? 'danger' : 'primary' }
    return (await ask({ title, message, choices: [choice] })) !== undefined
  }

  async function prompt(options: {
    title: string
    message?: string
    action?: string
    defaultValue?: string
    check?(text: string): string | undefined
  }): Promise<string | null> {
    const { title, message, action = t('shell.ok'), defaultValue = '', check } = options
    const choices: Choice[] = [{ id: 'yes', label: action, tone: 'primary' }]
    return (
      (await ask({ title, message, choices, field: { value: defaultValue, check } }))?.text ?? null
    )
  }

  return { waiting, ask, answer, confirm, prompt }
})
