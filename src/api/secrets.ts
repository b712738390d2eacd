import type { SystemStats } from './protocol'
import { asList, asRecord, asText } from './untrusted'

const HIDDEN = '•••'
const PASSWORD_IN_URL = /(\b[a-z][\w+.-]{0,20}:\/\/[^\s/:@]*:)([^\s/]+)@/gi
const SECRET_FLAG = /^--[\w-]*(pass|token|secret|key|auth)/i
/** Anything shorter would be found in innocent words. */
const SHORTEST_SECRET = 4

export const argvOf = (stats: unknown): string[] =>
  asList(asRecord(asRecord(stats).system).argv).map((word) => asText(word) ?? '')

/** The passwords and tokens on the command line that `/system_stats` repeats. */
export function secretsIn(stats: unknown): string[] {
  const argv = argvOf(stats)
  return argv.flatMap((word, index) => {
    const inUrls = Array.from(word.matchAll(PASSWORD_IN_URL), ([, , password]) => password)
    if (!SECRET_FLAG.test(word)) return inUrls
    const value = word.includes('=') ? word.slice(word.indexOf('=') + 1) : argv[index + 1]
    return value && !value.startsWith('--') ? [value, ...inUrls] : inUrls
  })
}

/** The text without these secrets, and without the password of any URL. */
export function withoutSecrets(text: string, secrets: (string | undefined)[]): string {
  return secrets
    .filter((secret): secret is string => (secret?.length ?? 0) >= SHORTEST_SECRET)
    .reduce((rest, secret) => rest.replaceAll(secret, HIDDEN), text)
    .replace(PASSWORD_IN_URL, `$1${HIDDEN}@`)
}

/** The command line as typed can hold passwords, such as that of the fork's broker. */
export function withMaskedArgv(stats: SystemStats): SystemStats {
  const secrets = secretsIn(stats)
  const argv = argvOf(stats).map((word) =>
    // Whatever lies before the host goes, since a password may hold a slash.
    withoutSecrets(word, secrets).replace(/:\/\/.*@/, `://${HIDDEN}@`),
  )
  return argv.length ? { ...stats, system: { ...stats.system, argv } } : stats
}
