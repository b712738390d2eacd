import english from '@locales/en/sweepPlan.json'
import { messages, type MessageParams } from '@/base/messages'
import { WorkflowError } from '../WorkflowError'

export const say = messages('sweepPlan', english)

export function fault(key: keyof typeof english, params?: MessageParams): WorkflowError {
  return new WorkflowError(say(key, params))
}
