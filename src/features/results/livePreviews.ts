import type { LGraphNode } from '@/graph'
import { beat } from '@/stores/queue/progressBeat'
import { setLivePreview } from './pictures'

/** By node, the newest frame that has not been decoded. */
const waiting = new Map<LGraphNode, Blob>()
const previewing = new Set<LGraphNode>()
let isDecoding = false

/** Frames that arrive faster than they decode are skipped, and a hidden page decodes none. */
export async function decodeWaitingPreviews(): Promise<void> {
  if (isDecoding) return
  isDecoding = true
  for (const [node, frame] of waiting) {
    if (document.hidden) break
    waiting.delete(node)
    const picture = await createImageBitmap(frame).catch(() => undefined)
    if (picture && previewing.has(node)) setLivePreview(node, picture)
    else picture?.close()
    beat()
  }
  isDecoding = false
}

export function showLivePreview(node: LGraphNode, frame: Blob): void {
  previewing.add(node)
  waiting.set(node, frame)
  void decodeWaitingPreviews()
}

/** Takes the previews off these nodes; by default, off all. */
export function endLivePreviews(nodes: Iterable<LGraphNode> = previewing): void {
  for (const node of nodes) {
    waiting.delete(node)
    if (previewing.delete(node)) setLivePreview(node, undefined)
  }
}
