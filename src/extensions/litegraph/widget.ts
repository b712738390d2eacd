/** What packs expect of the editor's own widgets. */
import { kindOf, siteOf } from '@/canvas/widgets'
import { OWN_KIND, widgetKinds, type WidgetSite } from '@/canvas/widgets/kinds'
import type { LGraphNode, Widget } from '@/graph'
import type { GraphPointerEvent } from '@/graph/view'
import { BasicWidget, type WidgetEditContext } from '@/graph/widgets/Widget'
import { AUDIO_PLAYER_TYPE } from '@/nodes/widgets/media'
import { useEditor } from '@/stores/editor'
import { addMembers } from './addMembers'

/** A pack's own element may go by one of these types too. */
const isMultiline = (widget: Widget): boolean =>
  (widget.type === 'customtext' || widget.type === 'markdown') && !(OWN_KIND in widget)

const siteFor = (widget: BasicWidget): WidgetSite => siteOf(useEditor().canvas, widget.node, widget)

/** From now on a script may write either of the two, and read the other at once. */
function keepInStep(widget: Widget, area: HTMLTextAreaElement): void {
  const plain = Object.getOwnPropertyDescriptor(widget, 'value')
  if (!plain?.configurable) return
  const stored: Pick<Widget, 'value'> = {}
  Object.defineProperty(
    stored,
    'value',
    plain.get ? { get: plain.get.bind(widget), set: plain.set?.bind(widget) } : plain,
  )
  let shown = area.value
  Object.defineProperty(widget, 'value', {
    enumerable: true,
    configurable: true,
    get() {
      // A text area changes line breaks and holds only strings, so it counts only once it is edited.
      if (area.value !== shown) stored.value = shown = area.value
      return stored.value
    },
    set(value: unknown) {
      stored.value = value
      area.value = String(stored.value ?? '')
      shown = area.value
    },
  })
}

const areas = new WeakMap<Widget, HTMLTextAreaElement>()

/** Made when a pack first asks, so that a large workflow has none for the nodes out of sight. */
function areaOf(widget: BasicWidget): HTMLTextAreaElement | undefined {
  if (areas.has(widget) || !isMultiline(widget)) return areas.get(widget)
  const area = widgetKinds.get('customtext')!.element!(siteFor(widget)) as HTMLTextAreaElement
  areas.set(widget, area)
  keepInStep(widget, area)
  // Packs reach for its parent before the node has been on screen.
  if (!area.parentElement)
    Object.assign(document.createElement('div'), { className: 'dom-widget' }).append(area)
  return area
}

function drawTextArea(this: BasicWidget, context: CanvasRenderingContext2D): void {
  const site = siteFor(this)
  kindOf(this).paint(context, site)
  // Packs that export a picture take the size of the text from the wrapper, on screen or not.
  const wrapper = areaOf(this)?.parentElement
  if (wrapper?.isConnected === false)
    Object.assign(wrapper.style, { width: `${site.box[2]}px`, height: `${site.box[3]}px` })
}

export class WidgetAdditions extends BasicWidget {
  /** An old way to hide a widget, which many packs share, is to give it this type. */
  get hidden(): true | undefined {
    return String(this.type).startsWith('tschide') || undefined
  }

  get _node(): LGraphNode {
    return this.node
  }

  get inputEl(): HTMLElement | undefined {
    return areaOf(this)
  }

  get element(): HTMLElement | undefined {
    return this.type === AUDIO_PLAYER_TYPE ? kindOf(this).element?.(siteFor(this)) : areaOf(this)
  }

  get draw(): Widget['draw'] {
    return isMultiline(this) ? drawTextArea : undefined
  }

  /** Packs call the one that they replace without asking whether there is one. */
  callback(): void {}

  onClick({ e }: { e: GraphPointerEvent }): void {
    kindOf(this).press?.(siteFor(this), e)?.click?.(e)
  }

  incrementValue({ e }: WidgetEditContext = {}): void {
    kindOf(this).field?.step?.(siteFor(this), 1, e)
  }

  decrementValue({ e }: WidgetEditContext = {}): void {
    kindOf(this).field?.step?.(siteFor(this), -1, e)
  }
}

export function completeWidgets(): void {
  addMembers(WidgetAdditions)
}
