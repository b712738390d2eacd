import { useEventListener } from '@vueuse/core'
import { isTextField } from '@/canvas/input/listeners'
import { useCommands } from '@/stores/commands/commands'
import { comboOf, spell } from '@/stores/commands/shortcuts'
import { TOGGLE_APP } from './appStore'

const USABLE_COMMANDS = new Set([
  TOGGLE_APP,
  'Comfy.QueuePrompt',
  'Comfy.QueuePromptFront',
  'Comfy.Interrupt',
  'Comfy.SaveWorkflow',
  'Comfy.SaveWorkflowAs',
  'Comfy.Undo',
  'Comfy.Redo',
])

/** While the calling component lives, no key, paste or drop edits the graph that lies under it. */
export function shieldGraph(): void {
  const commands = useCommands()
  // Shortcuts are heard on the window, which comes after the document.
  useEventListener(document, 'keydown', (event) => {
    const id = event.key && commands.bindings.get(spell(comboOf(event)))
    if (id && !USABLE_COMMANDS.has(id)) event.stopPropagation()
  })
  const refusePaste = (event: Event): void => {
    if (!isTextField(document.activeElement)) event.preventDefault()
  }
  useEventListener('paste', refusePaste, { capture: true })
  useEventListener(document.body, ['dragover', 'drop'], (event) => {
    event.stopPropagation()
    // The browser would leave the page for the file.
    if (event.dataTransfer?.types.includes('Files')) event.preventDefault()
  })
}
