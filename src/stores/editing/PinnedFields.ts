type Field = HTMLInputElement | HTMLTextAreaElement | HTMLSelectElement

interface Pin {
  /** What scripts read and write. */
  value: string
  /** What the user had made of the field, as far as scripts have been told. */
  told: string
  own?: PropertyDescriptor
}

export const isField = (element: Element): element is Field =>
  element.matches('input:not([type=file]), textarea, select')

const shownIn = (field: Field): string =>
  Reflect.get(Object.getPrototypeOf(field) as Field, 'value', field)

/** Fields that show what the user types, while scripts go on reading an earlier value from them. */
export class PinnedFields {
  private readonly pins = new Map<Field, Pin>()

  /** Returns what the field shows. */
  pin(field: Field): string {
    if (!this.pins.has(field)) {
      const own = Object.getOwnPropertyDescriptor(field, 'value')
      const pin: Pin = { value: field.value, told: shownIn(field), own }
      this.pins.set(field, pin)
      Reflect.defineProperty(field, 'value', {
        configurable: true,
        get: () => pin.value,
        set: (value: unknown) => (pin.value = String(value)),
      })
    }
    return shownIn(field)
  }

  /** Lets scripts see what the field showed at some time. What they wrote stays unless the user typed. */
  advance(field: Field, shown: string): void {
    const pin = this.pins.get(field)
    if (pin && shown !== pin.told) pin.value = pin.told = shown
  }

  unpin(field: Field): void {
    const pin = this.pins.get(field)
    if (!pin) return
    this.pins.delete(field)
    if (pin.own) Reflect.defineProperty(field, 'value', pin.own)
    else Reflect.deleteProperty(field, 'value')
    if (pin.value !== pin.told) field.value = pin.value
  }
}
