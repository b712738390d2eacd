/** `$el`, and the helpers that come with it. */

type Child = Node | string
type Children = Child | Child[]

interface ElementProps {
  parent?: Element | null
  /** Called with the element once it is made. */
  $?(element: HTMLElement): void
  dataset?: DOMStringMap
  style?: Partial<CSSStyleDeclaration> | string
  for?: string
  [property: string]: unknown
}

export type ClassList = string | string[] | Record<string, boolean>

const areChildren = (value: unknown): value is Children =>
  typeof value === 'string' || value instanceof Node || Array.isArray(value)

/** Makes an element from `tag.class.other`. Children may take the place of the properties. */
export function $el<Made extends HTMLElement = HTMLElement>(
  selector: string,
  given?: ElementProps | Children | null,
  children: Children | null = [],
): Made {
  if (areChildren(given)) return $el(selector, {}, given)
  const [tag, ...classes] = selector.split('.')
  const { parent, $: onMade, dataset, style, for: labelled, ...properties } = given ?? {}
  const element = document.createElement(tag || 'div') as Made
  element.classList.add(...classes.filter(Boolean))
  if (typeof style === 'string') element.style.cssText = style
  else Object.assign(element.style, style)
  if (labelled) element.setAttribute('for', labelled)
  Object.assign(element.dataset, dataset)
  Object.assign(element, properties)
  element.append(...[children ?? []].flat().filter((child) => child != null))
  parent?.append(element)
  onMade?.(element)
  return element
}

function namesIn(list: ClassList = []): string[] {
  if (typeof list === 'string') return [list]
  return Array.isArray(list) ? list : Object.keys(list).filter((name) => list[name])
}

export function applyClasses(element: HTMLElement, list?: ClassList, ...always: string[]): void {
  element.className = [...namesIn(list), ...always].join(' ')
}

interface ToggleHooks<Value> {
  onHide?(element: HTMLElement): void
  onShow?(element: HTMLElement, value: Value): void
}

/** Returns a function that takes the element out of the page for a falsy value, and puts it back. */
export function toggleElement<Value>(
  element: HTMLElement,
  { onHide, onShow }: ToggleHooks<Value> = {},
): (value: Value) => void {
  const placeholder = document.createComment('')
  return (value) => {
    if (value) {
      placeholder.replaceWith(element)
      onShow?.(element, value)
    } else {
      element.replaceWith(placeholder)
      onHide?.(element)
    }
  }
}

/** Gives `target` a property that reports each assignment. Returns its first value. */
export function prop<Value>(
  target: object,
  name: string,
  value: Value,
  onChange?: (value: Value, previous: Value, target: object, name: string) => void,
): Value {
  Object.defineProperty(target, name, {
    configurable: true,
    enumerable: true,
    get: () => value,
    set(next: Value) {
      const previous = value
      value = next
      onChange?.(next, previous, target, name)
    },
  })
  return value
}
