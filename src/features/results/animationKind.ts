import './animations.css'
import type { WidgetKind, WidgetSite } from '@/canvas/widgets/kinds'
import type { Widget } from '@/graph'
import { t } from '@/stores/text/i18n'
import { paintCaption, paintPictures, pictureKind } from './pictureKind'
import { placedPictures } from './pictureLayout'

const layers = new WeakMap<Widget, { element: HTMLElement; shown?: string }>()

function element({ node, widget, box: area }: WidgetSite): HTMLElement {
  const layer = layers.get(widget) ?? {
    element: Object.assign(document.createElement('div'), { className: 'weft-animations' }),
  }
  layers.set(widget, layer)
  const wanted = placedPictures(node, area).map(({ picture, box: [x, y, width, height] }) => ({
    src: 'src' in picture ? picture.src : '',
    style: `left:${x - area[0]}px;top:${y - area[1]}px;width:${width}px;height:${height}px`,
  }))
  if (layer.shown !== JSON.stringify(wanted)) {
    layer.shown = JSON.stringify(wanted)
    const alt = t('vueNodes.picture')
    layer.element.replaceChildren(...wanted.map((one) => Object.assign(new Image(), one, { alt })))
  }
  return layer.element
}

/** Only an element plays an animation. It lets the pointer through, and leaves the page with its node. */
export const animationKind: WidgetKind = {
  paint: (context, site) => (site.canvas.low_quality ? paintPictures : paintCaption)(context, site),
  element,
  press: pictureKind.press,
  paintsWhenSmall: true,
}
