type Field = HTMLInputElement | HTMLTextAreaElement | HTMLSelectElement

export const isField = (element: Element): element is Field =>
  element.matches('input:not([type=file]), textarea, select')

/** Fields that show what the user types, while scripts go on reading an earlier value from them. */
export class PinnedFields {
  private readonly pins = new Map<Field, { value: string; own?: PropertyDescriptor }>()

  /** Returns what the field really holds. */
  pin(field: Field): string {
    if (!this.pins.has(field)) {
      const pin = { value: field.value, own: Object.getOwnPropertyDescriptor(field, 'value') }
      this.pins.set(field, pin)
      Reflect.defineProperty(field, 'value', {
        configurable: true,
        get: () => pin.value,
        set: (value: unknown) => (pin.value = String(value)),
      })
    }
    return Reflect.get(Object.getPrototypeOf(field) as Field, 'value', field)
  }

  advance(field: Field, value: string): void {
    const pin = this.pins.get(field)
    if (pin) pin.value = value
  }

  unpin(field: Field): void {
    const own = this.pins.get(field)?.own
    if (!this.pins.delete(field)) return
    if (own) Reflect.defineProperty(field, 'value', own)
    else Reflect.deleteProperty(field, 'value')
  }
}
