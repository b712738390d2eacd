import { expect, test } from 'vitest'
import { addFields, addMembers } from './addMembers'

function coreClass() {
  class Base {
    inherited() {}
  }
  return class Core extends Base {
    method() {
      return 'core'
    }
    get accessor() {
      return 'core'
    }
  }
}

test('adds members to a class', () => {
  const Core = coreClass()
  addMembers(
    class extends Core {
      added() {
        return this.method()
      }
    },
  )
  expect(new Core().added()).toBe('core')
})

test.each(['method', 'accessor', 'inherited'])('refuses to override the class’s %s', (name) => {
  const Core = coreClass()
  class Additions extends Core {
    [name]() {}
  }
  expect(() => addMembers(Additions)).toThrow(`The core already has "${name}"`)
})

test('adds fields to an object, and refuses to hide its methods', () => {
  const core = new (coreClass())()
  expect(addFields(core, { added: 1 }).added).toBe(1)
  expect(() => addFields(core, { method: () => 'legacy' })).toThrow('The core already has "method"')
  expect(core.method()).toBe('core')
})
