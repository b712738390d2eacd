import type { GraphSnapshot, Snapshot } from '@/graph/history/snapshot'

/** What a saved node says of its looks. No problem depends on these. */
const LOOKS = ['pos', 'size', 'flags', 'order', 'color', 'bgcolor', 'shape', 'showAdvanced']

function substanceOf(text: string): string {
  const saved = JSON.parse(text) as Record<string, unknown>
  for (const key of LOOKS) delete saved[key]
  // Long integers lose digits in parsing, and a seed's last one can put it out of range.
  return JSON.stringify([saved, text.match(/(?<![.\d])\d{16,}/g)])
}

function* graphMayMatter(before: GraphSnapshot, after: GraphSnapshot): Generator<void, boolean> {
  if (before.links !== after.links || before.nodes.size !== after.nodes.size) return true
  if (before.boundary !== after.boundary) return true
  for (const [id, text] of after.nodes) {
    const earlier = before.nodes.get(id)
    if (earlier === text) continue
    if (earlier === undefined || substanceOf(earlier) !== substanceOf(text)) return true
    yield
  }
  return false
}

/** Whether an edit can have changed the problems. A move cannot. It pauses after each node. */
export function* mayMatter(before: Snapshot, after: Snapshot): Generator<void, boolean> {
  if (before.graphs.size !== after.graphs.size) return true
  for (const [id, graph] of after.graphs) {
    const earlier = before.graphs.get(id)
    if (earlier !== graph && (!earlier || (yield* graphMayMatter(earlier, graph)))) return true
  }
  return false
}
