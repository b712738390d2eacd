import english from '@locales/en/api.json'
import { messages } from '@/base/messages'

export const say = messages('api', english)
