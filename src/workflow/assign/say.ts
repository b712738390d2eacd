import english from '@locales/en/assign.json'
import { messages, type MessageParams } from '@/base/messages'
import { WorkflowError } from '../WorkflowError'

export const say = messages('assign', english)

export function fault(key: keyof typeof english, params?: MessageParams): WorkflowError {
  return new WorkflowError(say(key, params))
}
