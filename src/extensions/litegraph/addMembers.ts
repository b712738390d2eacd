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

/**
 * Gives a class the methods and accessors of a subclass, which itself is never constructed. So that
 * subclass has no fields and cannot use `super`. Packs assign to anything, so writing to a member
 * that has only a getter gives that one object a field of its own.
 */
export function addMembers({ prototype }: { prototype: object }): void {
  const target = Object.getPrototypeOf(prototype) as object
  for (const [key, member] of Object.entries(Object.getOwnPropertyDescriptors(prototype))) {
    if (key === 'constructor') continue
    if (member.get) {
      member.set ??= function (this: object, value: unknown) {
        defineField(this, key, value)
      }
    }
    Object.defineProperty(target, key, member)
  }
}

/** `Object.assign` that keeps accessors. What it adds is not enumerable, and so never saved. */
export function addHidden(target: object, members: object): void {
  for (const key of Reflect.ownKeys(members)) {
    const member = Object.getOwnPropertyDescriptor(members, key)
    Object.defineProperty(target, key, { ...member, enumerable: false })
  }
}
