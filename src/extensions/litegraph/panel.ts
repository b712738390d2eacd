/** The panel of classic LiteGraph, which a pack fills and puts in the page itself. */
import DOMPurify from 'dompurify'
import { t } from '@/stores/text/i18n'
import { $el } from '../ui/element'

export interface PanelOptions {
  width?: number | string
  height?: number | string
  closable?: boolean
}

export interface Panel extends HTMLElement {
  header: HTMLElement
  title_element: HTMLElement
  content: HTMLElement
  footer: HTMLElement
  onClose?(): void
  close(): void
  clear(): void
  addHTML(html: string, className?: string, inFooter?: boolean): HTMLElement
  addButton(name: string, onClick: (event: MouseEvent) => void): HTMLElement
  addSeparator(): HTMLElement
}

const lengthOf = (given: number | string = ''): string =>
  typeof given === 'number' ? `${given}px` : given

export function createPanel(title: string, { width, height, closable }: PanelOptions = {}): Panel {
  const title_element = $el('span.dialog-title', { textContent: title })
  const header = $el('div.dialog-header', [title_element])
  const [content, footer] = [$el('div.dialog-content'), $el('div.dialog-footer')]
  const element = $el('div.litegraph.dialog', { role: 'dialog', ariaLabel: title }, [
    header,
    content,
    footer,
  ])
  Object.assign(element.style, { width: lengthOf(width), height: lengthOf(height) })
  const panel: Panel = Object.assign(element, {
    ...{ header, title_element, content, footer },
    close(): void {
      panel.onClose?.()
      panel.remove()
    },
    clear: () => content.replaceChildren(),
    addHTML: (html: string, className = '', inFooter = false) =>
      $el('div', {
        className,
        innerHTML: DOMPurify.sanitize(html),
        parent: inFooter ? footer : content,
      }),
    addButton: (textContent: string, onclick: (event: MouseEvent) => void) =>
      $el('button.btn.comfy-btn', { textContent, onclick, parent: footer }),
    addSeparator: () => $el('hr.separator', { parent: content }),
  })
  if (closable) {
    const onclick = (): void => panel.close()
    $el('button.close.comfy-btn', { textContent: t('legacy.close'), onclick, parent: header })
  }
  return panel
}
