/** The `audioUI` widget. It is a plain element, which extensions reach as `widget.element`. */
import { kindOf } from '@/canvas/widgets'
import { paintFieldBox } from '@/canvas/widgets/field'
import type { WidgetKind } from '@/canvas/widgets/kinds'
import type { LGraphNode, Widget } from '@/graph'
import { addAudioPlayer, AUDIO_PLAYER_NAME, AUDIO_PLAYER_TYPE } from '@/nodes/widgets/media'

const players = new WeakMap<Widget, HTMLAudioElement>()
const addedForResult = new WeakSet<Widget>()

/** A browser pauses it when it leaves the page, as it does with its node. */
function playerOf(node: LGraphNode, widget: Widget): HTMLAudioElement {
  let player = players.get(widget)
  if (!player) {
    player = Object.assign(document.createElement('audio'), {
      className: 'comfy-audio',
      controls: true,
      preload: 'metadata',
      ariaLabel: node.getTitle(),
    })
    players.set(widget, player)
  }
  return player
}

export const audioKind: WidgetKind = {
  paint(context, site) {
    if (site.canvas.low_quality) paintFieldBox(context, site)
  },
  element: ({ node, widget }) => playerOf(node, widget),
}

/** A node that has no player of its own gets one for as long as it has a sound. */
export function setSound(node: LGraphNode, url: string | undefined): void {
  const existing = node.widgets?.find(
    ({ name, type }) => name === AUDIO_PLAYER_NAME || type === AUDIO_PLAYER_TYPE,
  )
  // An extension's own widget of that name is left to it.
  if (existing ? kindOf(existing) !== audioKind : !url) return
  const widget = existing ?? Object.assign(addAudioPlayer(node), { serialize: false })
  if (!existing) addedForResult.add(widget)
  const player = playerOf(node, widget)
  if (url) player.src = url
  else player.removeAttribute('src')
  player.load()
  if (!url && addedForResult.has(widget)) node.removeWidget(widget)
}
