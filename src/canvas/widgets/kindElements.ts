import type { Widget } from '@/graph'
import { shownWidgets } from '@/graph/node/layout'
import { kindOf, siteOf } from '.'
import { Detail } from '../detail'
import type { ElementSource, WidgetElement } from '../ElementLayer'
import type { LGraphCanvas } from '../LGraphCanvas'
import { isFedByLink } from './field'

function elementFor(canvas: LGraphCanvas, widget: Widget): WidgetElement {
  return {
    update(node, show) {
      const site = siteOf(canvas, node, widget)
      const [x, y, width, height] = site.box
      if (height <= 0) return
      const element = kindOf(widget).element!(site)
      const wrapper = show({ box: [node.pos[0] + x, node.pos[1] + y, width, height] })
      if (wrapper.firstChild !== element) wrapper.replaceChildren(element)
    },
  }
}

/** The elements that widget kinds have. Only those of readable nodes on screen are in the page. */
export function kindElements(canvas: LGraphCanvas): ElementSource {
  const elements = new WeakMap<Widget, WidgetElement>()
  return (node) => {
    const isPainted = !node.flags.collapsed && !canvas.nodeRenderer?.shows(node)
    if (canvas.detail !== Detail.Full || !isPainted) return []
    return shownWidgets(node)
      .filter((widget) => kindOf(widget).element && !isFedByLink(node, widget))
      .map((widget) => {
        if (!elements.has(widget)) elements.set(widget, elementFor(canvas, widget))
        return elements.get(widget)!
      })
  }
}
