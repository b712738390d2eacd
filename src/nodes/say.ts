import english from '@locales/en/nodes.json'
import { messages } from '@/graph/messages'

export const say = messages('nodes', english)
