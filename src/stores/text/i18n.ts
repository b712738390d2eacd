import { computed, shallowRef, toRaw } from 'vue'
import { createI18n } from 'vue-i18n'
import { asRecord, asText } from '@/api/untrusted'
import type { MessageParams } from '@/base/messages'
import { translationKey } from '@/graph/translations'

type Messages = { [key: string]: string | Messages }

/** Each file of a language holds the keys of one area: `run.stop` is `stop` in `run.json`. */
function byArea(files: Record<string, Messages>): Messages {
  return Object.fromEntries(
    Object.entries(files).map(([path, messages]) => [path.replace(/.*\/|\.json$/g, ''), messages]),
  )
}

const english = import.meta.glob<Messages>(['../../../locales/en/*.json', '!**/cli.json'], {
  eager: true,
  import: 'default',
})

const languages = import.meta.glob<Record<string, Messages>>('./languages/*.ts', {
  import: 'default',
})

export const i18n = createI18n({
  legacy: false,
  locale: 'en',
  fallbackLocale: 'en',
  missingWarn: false,
  fallbackWarn: false,
  messages: { en: byArea(english) } as Record<string, Messages>,
})

const MESSAGE_SYNTAX = /[{|@\\]/
const shown = computed(() => toRaw(i18n.global.messages.value[i18n.global.locale.value]))

/** The text for a key in `locales/`. A `count` among the params also chooses the plural form. */
export function t(key: string, params: MessageParams = {}): string {
  const message = key.split('.').reduce<unknown>((at, name) => asRecord(at)[name], shown.value)
  // Most messages are plain text, and compiling each would hold up the start.
  if (typeof message === 'string' && !MESSAGE_SYNTAX.test(message)) return message
  return i18n.global.t(key, params)
}

export async function loadLanguage(language: string): Promise<void> {
  const files = await languages[`./languages/${language}.ts`]?.()
  if (files) i18n.global.setLocaleMessage(language, byArea(files))
}

/** What node packs have in the user's language, and then in English. */
export const packStrings = shallowRef<Record<string, unknown>[]>([])

/** A pack's own text, such as that at `commands`, a command's id, `label`. It has no placeholders. */
export function packText(...path: string[]): string | undefined {
  for (const strings of packStrings.value) {
    const text = asText(
      path.reduce<unknown>((at, key) => asRecord(at)[translationKey(key)], strings),
    )
    if (text) return text
  }
  return undefined
}

/** Nodes and the canvas ask for the same few labels thousands of times. */
const labels = computed(() => ({
  language: shown.value,
  byKey: new Map<string, string>(),
}))

/** `t` for the layers that cannot import it. */
export function translate(key: string, params: MessageParams): string {
  if (Object.keys(params).length) return t(key, params)
  const { byKey } = labels.value
  if (!byKey.has(key)) byKey.set(key, t(key))
  return byKey.get(key)!
}
