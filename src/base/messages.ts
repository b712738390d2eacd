import { baseHost } from './host'

export type MessageParams = Record<string, string | number>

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
    baseHost.translate(`${area}.${key}`, params) ??
    english[key].replace(/\{(\w+)\}/g, (_, name: string) => String(params[name]))
}

export const messageOf = (error: unknown): string =>
  error instanceof Error ? error.message : String(error)
