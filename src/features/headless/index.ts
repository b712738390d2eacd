import { HEADLESS_GLOBAL, type HeadlessPort } from '@/api/headless'
import type { Editor } from '@/stores/editor'
import { useWorkflow } from '@/stores/documents/workflow'

/** Lets the command line drive this editor, if it was the one to open the page. */
export function install(editor: Editor): void {
  const port = Reflect.get(window, HEADLESS_GLOBAL) as HeadlessPort | undefined
  if (!port) return
  const started = new Promise<void>((resolve) => useWorkflow().shown.on(resolve))
  const answering = import('./answering').then(({ answerer }) => answerer(editor, started))
  port.answer = async (name, args) => (await answering)(name, args)
}
