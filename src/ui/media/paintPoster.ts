import { Detail } from '@/canvas/detail'
import { paintFieldBox } from '@/canvas/widgets/field'
import type { WidgetSite } from '@/canvas/widgets/kinds'
import { posters } from '@/stores/results/nodeMedia'

/** The paint of a widget whose component is left out when the node is small. */
export function paintPoster(context: CanvasRenderingContext2D, site: WidgetSite): void {
  if (site.canvas.detail > Detail.Boxes) paintFieldBox(context, site)
  const poster = posters.get(site.widget)
  if (site.canvas.detail === Detail.Full || !poster?.width || !poster.height) return
  const [x, y, width, height] = site.box
  const scale = Math.min(width / poster.width, height / poster.height)
  const [across, down] = [poster.width * scale, poster.height * scale]
  context.drawImage(poster, x + (width - across) / 2, y + (height - down) / 2, across, down)
}
