import english from '@locales/en/nodes.json'
import { messages } from '@/base/messages'

export const say = messages('nodes', english)
