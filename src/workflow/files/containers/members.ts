import { isRecord, stringifyJson } from '@/base/exactJson'
import type { Tag } from '../tags'

/** The members of an object in a JSON header, as tags. */
export function membersAsTags(holder: unknown): Tag[] {
  if (!isRecord(holder)) return []
  return Object.entries(holder).map(([name, value]) => ({
    name,
    read: () => (typeof value === 'string' ? value : stringifyJson(value)),
  }))
}
