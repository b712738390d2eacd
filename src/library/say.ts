import english from '@locales/en/cli.json'
import { messages, type MessageParams } from '@/graph/messages'
import { WorkflowError } from '@/workflow/WorkflowError'

const NAMES_SHOWN = 12

export const say = messages('cli', english)

export function fault(key: keyof typeof english, params?: MessageParams): WorkflowError {
  return new WorkflowError(say(key, params))
}

/** Each name once, and not too many of them. */
export function listOf(names: Iterable<string>): string {
  const all = [...new Set(names)]
  return (all.length > NAMES_SHOWN ? [...all.slice(0, NAMES_SHOWN), '…'] : all).join(', ')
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
