import type { Answer, HeadlessPort } from '@/api/headless'
import { parseJson, stringifyJson } from '@/base/exactJson'
import { messageOf } from '@/base/messages'
import { nodeHost } from '@/nodes/host'
import type { Editor } from '@/stores/editor'
import { usePacks } from '@/stores/nodes/packs'
import { useSettings } from '@/stores/settings/settings'
import { WorkflowError } from '@/workflow'
import { editorCalls } from './editorCalls'
import { PackActivity } from './PackActivity'

/** As the command line does without a browser: English, saved seeds and captures, whole prompts. */
async function adoptCommandLineWays(): Promise<void> {
  for (const type of Object.keys(nodeHost.captures)) delete nodeHost.captures[type]
  usePacks().mayRunPartly = false
  await Promise.all([
    useSettings().set('Comfy.Locale', 'en'),
    useSettings().set('Comfy.WidgetControlMode', 'after'),
  ])
}

export function answerer(editor: Editor, started: Promise<void>): Required<HeadlessPort>['answer'] {
  const activity = new PackActivity()
  const calls = editorCalls(editor, activity)
  const ready = activity.during(() => started.then(adoptCommandLineWays))
  return async (name, args) => {
    let answer: Answer
    try {
      await ready
      answer = { value: await Reflect.apply(calls[name], calls, parseJson(args) as unknown[]) }
    } catch (error) {
      answer = { error: messageOf(error), isOfWorkflow: error instanceof WorkflowError }
    }
    return stringifyJson(answer)
  }
}
