import { createI18n } from 'vue-i18n'
import { setTranslator, type MessageParams } from '@/graph/messages'

type Messages = { [key: string]: string | Messages }

/** Each file of a language holds the keys of one area: `run.stop` is `stop` in `run.json`. */
function byArea(files: Record<string, Messages>): Messages {
  return Object.fromEntries(
    Object.entries(files).map(([path, messages]) => [path.replace(/.*\/|\.json$/g, ''), messages]),
  )
}

const english = import.meta.glob<Messages>(['../../locales/en/*.json', '!**/cli.json'], {
  eager: true,
  import: 'default',
})

export const i18n = createI18n({
  legacy: false,
  locale: 'en',
  fallbackLocale: 'en',
  messages: { en: byArea(english) } as Record<string, Messages>,
})

/** The text for a key in `locales/`. A `count` among the params also chooses the plural form. */
export function t(key: string, params: MessageParams = {}): string {
  return i18n.global.t(key, params)
}

setTranslator(t)
