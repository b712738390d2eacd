import type { WidgetSite } from '@/canvas/widgets/kinds'
import type { Widget } from '@/graph'
import { t } from '@/stores/text/i18n'
import { textAreaFor } from './textArea'

interface Entry {
  page: HTMLElement
  shown?: unknown
  isEditing: boolean
}

const entries = new WeakMap<Widget, Entry>()

function create(site: WidgetSite): Entry {
  const { canvas, node, widget } = site
  const page = Object.assign(document.createElement('div'), { className: 'markdown', tabIndex: 0 })
  const entry: Entry = { page, isEditing: false }
  const edit = (): void => {
    entry.isEditing = true
    canvas.draw()
    textAreaFor(site).focus()
  }
  page.dataset.placeholder = t('textAreas.doubleClickToEdit')
  page.addEventListener('dblclick', edit)
  page.addEventListener('keydown', (event) => {
    if (event.key !== 'Enter' || event.target !== page || event.ctrlKey || event.metaKey) return
    event.preventDefault()
    edit()
  })
  textAreaFor(site).addEventListener('blur', () => {
    entry.isEditing = false
    canvas.invalidateNode(node)
  })
  entries.set(widget, entry)
  return entry
}

/** The formatted text, or while it is being edited its source. */
export function markdownFor(site: WidgetSite): HTMLElement {
  const entry = entries.get(site.widget) ?? create(site)
  if (entry.isEditing) return textAreaFor(site)
  const { value } = site.widget
  if (entry.shown !== value) {
    entry.shown = value
    void import('@/stores/text/markdown').then(({ renderMarkdown }) => {
      entry.page.innerHTML = renderMarkdown(String(value ?? ''))
    })
  }
  return entry.page
}
