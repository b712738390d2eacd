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

/** The strips along the edges of the editor, by their names on `app`. They take room once filled. */
export function createBodyAnchors(): Record<string, HTMLElement> {
  return {
    bodyTop: anchor('top', $el('div.comfyui-body-top')),
    bodyLeft: anchor('left', $el('div.comfyui-body-left')),
    bodyRight: anchor('right', $el('div.comfyui-body-right')),
    bodyBottom: anchor('bottom', $el('div.comfyui-body-bottom'), 100),
  }
}
