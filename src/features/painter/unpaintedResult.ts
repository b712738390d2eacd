import type { FileRef } from '@/api/protocol'
import type { LGraphNode, Widget } from '@/graph'
import { pictureFileOf } from '@/ui/widgets/surroundings'

const results = new WeakMap<LGraphNode, { latest?: FileRef; unpainted?: FileRef }>()

/** A Painter with nothing on it gives back the picture that it got, which is a way to learn that. */
export function unpaintedResultOf(node: LGraphNode, painting: Widget): FileRef | undefined {
  const latest = pictureFileOf(node)
  const known = results.get(node) ?? {}
  if (latest?.filename !== known.latest?.filename && !painting.value) known.unpainted = latest
  results.set(node, Object.assign(known, { latest }))
  return known.unpainted
}
