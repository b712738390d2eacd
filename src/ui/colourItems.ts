import { escapeHtml, type MenuItem } from '@/canvas/menu/ContextMenu'
import { namedColours } from '@/canvas/palette'
import { LGraphGroup, type LGraphNode } from '@/graph'
import { edit } from '@/stores/editing/edit'
import { t } from '@/stores/text/i18n'
import { useSelection } from '@/stores/editing/selection'

type Colours = (typeof namedColours)[string]

/** Extensions add colours to the table, and those go by their keys. */
function nameOf(key: string): string {
  const names: Record<string, string> = {
    red: t('editing.colours.red'),
    brown: t('editing.colours.brown'),
    green: t('editing.colours.green'),
    blue: t('editing.colours.blue'),
    pale_blue: t('editing.colours.paleBlue'),
    cyan: t('editing.colours.cyan'),
    purple: t('editing.colours.purple'),
    yellow: t('editing.colours.yellow'),
    black: t('editing.colours.black'),
  }
  return names[key] ?? key
}

/** The name of a node's body colour or a group's colour, if it is one of the menu's. */
export function colourName(colour: string): string | undefined {
  const named = Object.entries(namedColours).find(
    ([, { bgcolor, groupcolor }]) => colour === bgcolor || colour === groupcolor,
  )
  return named && nameOf(named[0])
}

function swatch(colour = ''): string {
  const element = document.createElement('span')
  element.className = 'size-3.5 shrink-0 rounded-full border border-line'
  element.style.backgroundColor = colour
  return element.outerHTML
}

const colourFor = (item: LGraphNode | LGraphGroup, colours?: Colours): string | undefined =>
  item instanceof LGraphGroup ? colours?.groupcolor : colours?.color

export function colourItems(): MenuItem[] {
  const { nodes, groups } = useSelection()
  const items = [...nodes, ...groups]
  const choice = (name: string, colours?: Colours): MenuItem => ({
    content: swatch(colours?.groupcolor) + escapeHtml(name),
    checked: items.every((item) => item.color === colourFor(item, colours)),
    callback() {
      edit(() => {
        for (const item of items) item.color = colourFor(item, colours)
        for (const node of nodes) node.bgcolor = colours?.bgcolor
      })
    },
  })
  return [
    choice(t('editing.colours.none')),
    ...Object.entries(namedColours).map(([key, colours]) => choice(nameOf(key), colours)),
  ]
}
