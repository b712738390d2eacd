import { h } from 'vue'
import { useRegions, type Region } from '@/stores/shell/regions'
import { $el } from '../ui/element'

/** Puts an element that packs fill into the shell, where Vue leaves its contents alone. */
export function anchor(region: Region, element: HTMLElement, order?: number): HTMLElement {
  const adopt = (host: unknown): void => {
    if (host instanceof Element && element.parentNode !== host) host.append(element)
  }
  useRegions().place(region, () => h('div', { class: 'weft-foreign contents', ref: adopt }), order)
  return element
}

const strip = (side: string): HTMLElement =>
  $el(`div.comfyui-body-${side}`, { id: `comfyui-body-${side}` })

/** The strips along the edges of the editor, by their names on `app`. They take room once filled. */
export function createBodyAnchors(): Record<string, HTMLElement> {
  return {
    bodyTop: anchor('top', strip('top')),
    bodyLeft: anchor('left', strip('left')),
    bodyRight: anchor('right', strip('right')),
    bodyBottom: anchor('bottom', strip('bottom'), 100),
  }
}
