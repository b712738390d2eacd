import english from '@locales/en/check.json'
import { messages } from '@/base/messages'

export const say = messages('check', english)
