export type MessageParams = Record<string, string | number>
type Translator = (key: string, params: MessageParams) => string

let translator: Translator | undefined

/** The editor hands in its own translator at start-up. Without one, messages are in English. */
export function setTranslator(translate: Translator): void {
  translator = translate
}

/**
 * Gives a layer that cannot import vue-i18n the strings of one file in `locales/`.
 *
 * @example
 * import english from '@locales/en/files.json'
 * const say = messages('files', english)
 * say('tooLarge', { limit: '64 MB' })
 */
export function messages<Key extends string>(
  area: string,
  english: Record<Key, string>,
): (key: Key, params?: MessageParams) => string {
  return (key, params = {}) =>
    translator?.(`${area}.${key}`, params) ??
    english[key].replace(/\{(\w+)\}/g, (_, name: string) => String(params[name]))
}

export const messageOf = (error: unknown): string =>
  error instanceof Error ? error.message : String(error)
