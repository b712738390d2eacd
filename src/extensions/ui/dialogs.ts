import DOMPurify from 'dompurify'
import { t } from '@/stores/text/i18n'
import { $el } from './element'

type Content = string | Node | Node[]

/** Packs subclass this, and restyle or replace its elements. */
export class ComfyDialog extends EventTarget {
  element: HTMLElement
  textElement = $el('p')
  private readonly givenButtons: HTMLElement[] | null

  constructor(tag = 'div', buttons: HTMLElement[] | null = null) {
    super()
    this.givenButtons = buttons
    const content = $el('div.comfy-modal-content', [this.textElement, ...this.createButtons()])
    this.element = $el(`${tag}.comfy-modal`, { parent: document.body, role: 'dialog' }, content)
  }

  createButtons(): HTMLElement[] {
    const close = { type: 'button', textContent: t('legacy.close'), onclick: () => this.close() }
    return this.givenButtons ?? [$el('button', close)]
  }

  /** A string is HTML, and is sanitised: packs put the server's answers in it. */
  show(content: Content = ''): void {
    if (typeof content === 'string')
      this.textElement.innerHTML = DOMPurify.sanitize(content, { ADD_ATTR: ['target'] })
    else this.textElement.replaceChildren(...[content].flat())
    this.element.style.display = 'flex'
  }

  close(): void {
    this.element.style.display = 'none'
  }
}

type Action = string | { text: string; value?: unknown }

/** Showing it resolves to the value of the button that closed it, or to `null`. */
export class ComfyAsyncDialog extends ComfyDialog {
  private answer?: (value: unknown) => void

  constructor(actions?: Action[]) {
    const buttons = actions?.map((action) => {
      const { text, value = text } = typeof action === 'string' ? { text: action } : action
      return $el('button.comfyui-button', {
        type: 'button',
        textContent: text,
        onclick: () => this.close(value),
      })
    })
    super('dialog.comfy-dialog.comfyui-dialog', buttons)
    this.element.addEventListener('close', () => this.close())
  }

  static async prompt(question: {
    title?: string
    message: string
    actions: Action[]
  }): Promise<unknown> {
    const dialog = new ComfyAsyncDialog(question.actions)
    const title = question.title ? [$el('h3', question.title)] : []
    const answer = await dialog.showModal([...title, $el('span', question.message)])
    dialog.element.remove()
    return answer
  }

  override show(content?: Content): Promise<unknown> {
    super.show(content)
    return new Promise((resolve) => (this.answer = resolve))
  }

  showModal(content?: Content): Promise<unknown> {
    const answer = this.show(content)
    ;(this.element as HTMLDialogElement).showModal()
    return answer
  }

  override close(result: unknown = null): void {
    this.answer?.(result)
    ;(this.element as HTMLDialogElement).close()
    super.close()
  }
}
