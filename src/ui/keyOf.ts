const keys = new WeakMap<object, number>()
let lastKey = 0

/** A `key` for an object of the graph. Ids and names will not do: another object may take them. */
export function keyOf(item: object): number {
  if (!keys.has(item)) keys.set(item, ++lastKey)
  return keys.get(item)!
}
