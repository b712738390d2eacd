import english from '@locales/en/api.json'
import { messages } from '@/graph/messages'

export const say = messages('api', english)
