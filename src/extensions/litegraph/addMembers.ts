import { defineField } from '@/base/defineField'

/** What the core does must be read from the core, so the legacy layer only ever adds to it. */
function refuseOverride(key: string): never {
  throw new Error(`The core already has "${key}". Change it there, or give it an extension point.`)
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
    if (key in target) refuseOverride(key)
    if (member.get) {
      member.set ??= function (this: object, value: unknown) {
        defineField(this, key, value)
      }
    }
    Object.defineProperty(target, key, member)
  }
}

/** `Object.assign` for one of the core's objects, whose methods it will not replace. */
export function addFields<Target extends object, Fields extends object>(
  target: Target,
  fields: Fields,
): Target & Fields {
  for (const key of Object.keys(fields))
    if (typeof Reflect.get(target, key) === 'function') refuseOverride(key)
  return Object.assign(target, fields)
}

/** `Object.assign` that keeps accessors. What it adds is not enumerable, and so never saved. */
export function addHidden(target: object, members: object): void {
  for (const key of Reflect.ownKeys(members)) {
    const member = Object.getOwnPropertyDescriptor(members, key)
    Object.defineProperty(target, key, { ...member, enumerable: false })
  }
}
