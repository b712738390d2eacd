import { watch } from 'vue'
import { t } from '@/stores/text/i18n'
import { useSettings } from '@/stores/settings/settings'
import { ComfyPopup, type PopupOptions } from './ComfyPopup'
import { $el, applyClasses, prop, type ClassList } from './element'

interface ButtonOptions {
  /** The name of a Material Design icon, such as `puzzle`. */
  icon?: string
  /** Takes the icon's place under the pointer. */
  overIcon?: string
  iconSize?: number
  content?: string | HTMLElement
  tooltip?: string
  enabled?: boolean
  action?(event: MouseEvent, button: ComfyButton): void
  classList?: ClassList
  /** Shows the button only while a setting has this value. */
  visibilitySetting?: { id: string; showValue: unknown }
}

/** Assigning to any of its options updates it. */
export class ComfyButton {
  readonly iconElement = $el('i.mdi', { ariaHidden: 'true' })
  readonly contentElement = $el('span')
  readonly element = $el<HTMLButtonElement>('button', [this.iconElement, this.contentElement])
  isOver = false
  popup?: ComfyPopup
  declare icon: ButtonOptions['icon']
  declare overIcon: ButtonOptions['overIcon']
  declare iconSize: ButtonOptions['iconSize']
  declare content: ButtonOptions['content']
  declare tooltip: ButtonOptions['tooltip']
  declare action: ButtonOptions['action']
  declare enabled: boolean
  declare hidden: boolean
  declare classList: ClassList

  constructor({ visibilitySetting, ...options }: ButtonOptions = {}) {
    const { icon, overIcon, iconSize, content, tooltip, action } = options
    const { enabled = true, classList = 'comfyui-button' } = options
    const fields = {
      icon,
      overIcon,
      iconSize,
      content,
      tooltip,
      action,
      enabled,
      classList,
      hidden: false,
    }
    for (const [name, value] of Object.entries(fields)) prop(this, name, value, () => this.update())
    this.update()

    this.element.addEventListener('click', (event) => {
      this.popup?.toggle()
      this.action?.(event, this)
    })
    for (const type of ['pointerenter', 'pointerleave']) {
      this.element.addEventListener(type, () => {
        this.isOver = type === 'pointerenter'
        if (this.overIcon) this.updateIcon()
      })
    }
    if (visibilitySetting) {
      const isHidden = (): boolean =>
        useSettings().get(visibilitySetting.id) !== visibilitySetting.showValue
      watch(isHidden, (hidden) => (this.hidden = hidden), { immediate: true })
    }
  }

  withPopup(popup: ComfyPopup): this {
    this.popup = popup
    popup.addEventListener('change', () => (this.element.ariaExpanded = String(popup.open)))
    return this
  }

  updateIcon(): void {
    const icon = (this.isOver && this.overIcon) || this.icon
    this.iconElement.className = `mdi mdi-${icon}${this.iconSize ? ` mdi-${this.iconSize}px` : ''}`
    this.iconElement.hidden = !icon
  }

  private update(): void {
    const { element, contentElement, content, tooltip = '' } = this
    this.updateIcon()
    contentElement.replaceChildren(content ?? '')
    contentElement.hidden = !content
    Object.assign(element, { title: tooltip, disabled: !this.enabled, hidden: this.hidden })
    applyClasses(element, this.classList)
  }
}

type Member = ComfyButton | HTMLElement

const elementOf = (member: Member): HTMLElement => ('element' in member ? member.element : member)

export class ComfyButtonGroup {
  readonly element = $el('div.comfyui-button-group')
  declare buttons: Member[]

  constructor(...buttons: Member[]) {
    prop(this, 'buttons', buttons, () => this.update())
    this.update()
  }

  insert(button: Member, index: number): void {
    this.buttons.splice(index, 0, button)
    this.update()
  }

  append(button: Member): void {
    this.insert(button, this.buttons.length)
  }

  /** Takes a button, or its index. Returns a list of what was removed. */
  remove(which: Member | number): Member[] {
    const index = typeof which === 'number' ? which : this.buttons.indexOf(which)
    const removed = index < 0 ? [] : this.buttons.splice(index, 1)
    this.update()
    return removed
  }

  update(): void {
    this.element.replaceChildren(...this.buttons.map(elementOf))
  }
}

/** A button with an arrow beside it, which opens a list of others. */
export class ComfySplitButton {
  readonly element: HTMLElement
  readonly arrow = new ComfyButton({ icon: 'chevron-down', tooltip: t('legacy.more') })
  readonly popup: ComfyPopup
  declare items: Member[]

  constructor(
    { primary, horizontal }: { primary: ComfyButton } & Pick<PopupOptions, 'horizontal'>,
    ...items: Member[]
  ) {
    this.element = $el('div.comfyui-split-button', [primary.element, this.arrow.element])
    const options = { target: this.element, horizontal, classList: 'comfyui-split-button-popup' }
    this.popup = new ComfyPopup(options, ...items.map(elementOf))
    this.arrow.withPopup(this.popup)
    prop(this, 'items', items, (members) => (this.popup.children = members.map(elementOf)))
  }
}
