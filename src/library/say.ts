import english from '@locales/en/cli.json'
import { messages, type MessageParams } from '@/base/messages'
import { WorkflowError } from '@/workflow/WorkflowError'

export { listOf } from '@/workflow/listOf'

export const say = messages('cli', english)

export function fault(key: keyof typeof english, params?: MessageParams): WorkflowError {
  return new WorkflowError(say(key, params))
}

/** Runs `work`, and puts the subject in front of the message of any fault that it finds. */
export async function about<T>(subject: string, work: () => T | Promise<T>): Promise<T> {
  try {
    return await work()
  } catch (error) {
    throw error instanceof WorkflowError
      ? fault('about', { subject, message: error.message })
      : error
  }
}
