import english from '@locales/en/workflow.json'
import { messages, type MessageParams } from '@/base/messages'
import { WorkflowError } from './WorkflowError'

export const say = messages('workflow', english)

export function fault(key: keyof typeof english, params?: MessageParams): WorkflowError {
  return new WorkflowError(say(key, params))
}
