/** Makes `key` an ordinary field of the object, whatever its prototype has under that name. */
export function defineField<T>(holder: object, key: string, value: T): T {
  Object.defineProperty(holder, key, {
    value,
    writable: true,
    enumerable: true,
    configurable: true,
  })
  return value
}
