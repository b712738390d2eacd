import { usePickers } from '@/ui/picker/pickers'

export interface Choice<Value = unknown> {
  value: Value
  label: string
  detail?: string
  isCurrent?: boolean
}

/** Resolves to nothing if the user cancels. */
export function choose<Value>(
  title: string,
  choices: Choice<Value>[],
): Promise<Choice<Value> | undefined> {
  return usePickers().open(title, () => import('./ChoiceDialog.vue'), { choices })
}
