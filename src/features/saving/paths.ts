import { t } from '@/stores/text/i18n'
import { WORKFLOWS_FOLDER } from '@/stores/documents/workflowFiles'

// The server may run on Windows, where a colon would hide the file in another's data stream.
const FORBIDDEN = /[<>:"|?*\\%\p{Cc}]/u
const RESERVED = /^(con|prn|aux|nul|com\d|lpt\d)(\.|$)/i
const MAX_PART_LENGTH = 200

const partsOf = (typed: string): string[] =>
  typed
    .trim()
    .replace(/\.json$/i, '')
    .split('/')
    .map((part) => part.trim())

/** The file for what the user typed, in which slashes make folders. */
export const pathOf = (typed: string): string =>
  `${WORKFLOWS_FOLDER}${partsOf(typed).join('/')}.json`

/** Why a name cannot be a file on every system, if it cannot. */
export function checkName(typed: string): string | undefined {
  const parts = partsOf(typed)
  if (parts.includes('')) return t('saving.nameEmpty')
  const [character] = FORBIDDEN.exec(typed) ?? []
  if (character) return t('saving.nameForbidden', { character })
  if (parts.some((part) => /^\.|\.$/.test(part))) return t('saving.nameDot')
  if (parts.some((part) => RESERVED.test(part))) return t('saving.nameReserved')
  if (parts.some((part) => new Blob([part]).size > MAX_PART_LENGTH)) return t('saving.nameLong')
  return undefined
}
