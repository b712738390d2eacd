import type { WidgetSite } from '@/canvas/widgets/kinds'
import type { Widget } from '@/graph'
import { posters } from '@/stores/results/nodeMedia'

const LONGEST_SIDE = 384

const requested = new WeakMap<Widget, string>()

/** Fetches a video's first frame, once, for a node that is too small to have a player. */
export function requestVideoPoster({ canvas, node, widget }: WidgetSite, url: string): void {
  if (requested.get(widget) === url) return
  requested.set(widget, url)
  const video = Object.assign(document.createElement('video'), { muted: true, src: url })
  video.onloadedmetadata = () => (video.currentTime = 0.001)
  video.onseeked = () => {
    const scale = LONGEST_SIDE / Math.max(video.videoWidth, video.videoHeight, LONGEST_SIDE)
    const [width, height] = [video.videoWidth * scale, video.videoHeight * scale]
    const poster = Object.assign(document.createElement('canvas'), { width, height })
    poster.getContext('2d')!.drawImage(video, 0, 0, width, height)
    video.removeAttribute('src')
    video.load()
    if (requested.get(widget) !== url) return
    posters.set(widget, poster)
    canvas.invalidateNode(node)
  }
}
