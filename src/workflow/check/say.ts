import english from '@locales/en/check.json'
import { messages } from '@/graph/messages'

export const say = messages('check', english)
