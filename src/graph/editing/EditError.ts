import english from '@locales/en/graphEdits.json'
import { messages } from '@/base/messages'

export const say = messages('graphEdits', english)

/** An edit that was refused and has changed nothing. Its message is written for the user. */
export class EditError extends Error {
  override name = 'EditError'
}
