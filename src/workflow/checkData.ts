import { MAX_JSON_DEPTH } from './files/limits'
import { fault } from './say'

/**
 * Refuses data that code further on could not walk or print. Data from a script has not been
 * through the file reader, and may even be circular.
 */
export function checkData(value: object, depth = 1): void {
  if (depth > MAX_JSON_DEPTH) throw fault('nestedTooDeeply', { limit: MAX_JSON_DEPTH })
  // Such an object throws wherever it is turned into text or a number.
  if (Object.hasOwn(value, 'toString')) throw fault('reservedKey', { key: 'toString' })
  for (const member of Array.isArray(value) ? value : Object.values(value)) {
    if (typeof member === 'object' && member !== null) checkData(member as object, depth + 1)
  }
}
