/**
 * Node classes that do not extend `LGraphNode`. They get its methods through their prototype
 * chain. Its constructor never runs for them, so its fields appear when first used.
 */
import { defineField } from '@/base/defineField'
import type { LGraphNode } from '../LGraphNode'
import type { NodeClass, NodeConstructor } from './NodeClass'

/** The prototype that stands between such classes and `LGraphNode`. */
let bridge: object | undefined

function createBridge(Base: typeof LGraphNode): object {
  const prototype = Object.create(Base.prototype) as object
  for (const key of Object.keys(new Base())) {
    Object.defineProperty(prototype, key, {
      configurable: true,
      get(this: object) {
        const value: unknown = Reflect.get(new Base(), key)
        if (!Object.hasOwn(this, 'constructor')) defineField(this, key, value)
        return value
      },
      set(this: object, value: unknown) {
        defineField(this, key, value)
      },
    })
  }
  return prototype
}

export function adoptForeignClass(
  constructor: NodeConstructor,
  Base: typeof LGraphNode,
): NodeClass {
  const nodeClass = constructor as NodeClass
  let prototype: object = nodeClass.prototype
  if (prototype === Base.prototype || prototype instanceof Base) return nodeClass
  while (Object.getPrototypeOf(prototype) !== Object.prototype) {
    prototype = Object.getPrototypeOf(prototype) as object
  }
  Object.setPrototypeOf(prototype, (bridge ??= createBridge(Base)))
  return nodeClass
}

/** Gives a new node of such a class the fields that its constructor did not touch. */
export function completeForeignNode(node: LGraphNode): void {
  if (!bridge || !Object.prototype.isPrototypeOf.call(bridge, node)) return
  for (const key of Object.getOwnPropertyNames(bridge)) Reflect.get(node, key)
}
