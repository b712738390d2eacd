<script setup lang="ts">
import { computed } from 'vue'
import { controlPoints } from '@/canvas/linkShapes'
import { LiteGraph, type LGraphNode, type Point, type Rect } from '@/graph'
import { LinkStyle } from '@/graph/constants'
import { inflate } from '@/base/geometry'
import { useEditor } from '@/stores/editor'
import { useEmitted } from '@/ui/useEmitted'
import { nodesOnPath } from '@/workflow'
import { describeDifference, type NodeChange } from '@/workflow/diff'
import { CHANGE_COLOURS, useDiff } from './useDiff'
import { useVersions } from './versionStore'

/** More marks than this say nothing, and would slow the canvas. The panel lists them all. */
const MAX_MARKS = 300
const MAX_LINES = 6

const { canvas, graph } = useEditor()
const versions = useVersions()
const diff = useDiff()
const shownGraph = useEmitted(canvas.graphChanged, () => canvas.graph)
const isDragging = useEmitted(canvas.input.changed, () => Boolean(canvas.input.gesture?.autoPans))

const liveNode = (id: string): LGraphNode | undefined => nodesOnPath(graph, id).at(-1)

function isShown({ id }: NodeChange): boolean {
  const host = id.includes(':') ? liveNode(id.slice(0, id.lastIndexOf(':'))) : undefined
  return (
    (liveNode(id)?.graph ??
      (host?.isSubgraphNode() ? host.subgraph : !id.includes(':') && graph)) === shownGraph.value
  )
}

/** Where a node was in the compared version. */
function formerBox(id: string): Rect {
  const [x, y, width, height] = versions.compared?.outline.get(id)?.box ?? [0, 0, 0, 0]
  return [x, y - LiteGraph.NODE_TITLE_HEIGHT, width, height + LiteGraph.NODE_TITLE_HEIGHT]
}

function pathOf(from: Point | undefined, to: Point | undefined): string | undefined {
  const [start, ...rest] = from && to ? controlPoints({ from, to }, LinkStyle.Spline) : []
  return start && `M${start.join()}C${rest.join(' ')}`
}

/** The link that feeds an input now, and the one that did. */
function linksOf(
  { id, kind }: NodeChange,
  input: string,
): { d?: string; colour: string; isGone: boolean }[] {
  const node = kind === 'removed' ? undefined : liveNode(id)
  const index = node?.findInputSlot(input) ?? -1
  const [x, y] = formerBox(id)
  const to = index < 0 ? ([x, y + 44] as Point) : node?.getInputPos(index)
  const link = node?.getInputLink(index)
  const feed = kind === 'added' ? undefined : versions.compared?.outline.get(id)?.feeds.get(input)
  const [left, top, width] = formerBox(feed?.source ?? '')
  const formerStart =
    feed &&
    (liveNode(feed.source)?.getOutputPos(feed.output) ?? ([left + width, top + 44] as Point))
  return [
    {
      d: pathOf(link ? node?.getInputNode(index)?.getOutputPos(link.origin_slot) : undefined, to),
      colour: CHANGE_COLOURS.added,
      isGone: false,
    },
    { d: pathOf(formerStart, to), colour: CHANGE_COLOURS.removed, isGone: true },
  ].filter(({ d }) => d)
}

const marks = computed(() =>
  (diff.value?.changes ?? [])
    .filter(isShown)
    .slice(0, MAX_MARKS)
    .map((change) => {
      const { id, kind, node, differences } = change
      const [x, y, width, height] = inflate(
        (kind !== 'removed' && liveNode(id)?.boundingRect) || formerBox(id),
        5,
      )
      return {
        id,
        kind,
        node,
        style: {
          translate: `${x}px ${y}px`,
          width: `${width}px`,
          height: `${height}px`,
          color: CHANGE_COLOURS[kind],
        },
        lines: differences
          .filter((each) => each.kind !== 'link')
          .slice(0, MAX_LINES)
          .map(describeDifference),
        links: differences
          .filter((each) => each.kind === 'link')
          .flatMap(({ name }) => linksOf(change, name)),
      }
    }),
)
</script>

<template>
  <div v-show="!isDragging" aria-hidden="true">
    <svg class="absolute overflow-visible" width="1" height="1" fill="none" stroke-width="3">
      <path
        v-for="(link, index) in marks.flatMap(({ links }) => links)"
        :key="index"
        :d="link.d"
        :stroke="link.colour"
        :stroke-dasharray="link.isGone ? '7 6' : undefined"
      />
    </svg>
    <div
      v-for="{ id, kind, node, style, lines } in marks"
      :key="kind + id"
      :style
      :data-change="kind"
      class="absolute rounded-xl border-2"
      :class="{ 'border-dashed bg-danger/10': kind === 'removed' }"
    >
      <p v-if="kind === 'removed'" class="truncate px-3 py-2 line-through">{{ node }}</p>
      <ul
        v-if="lines.length"
        class="absolute inset-x-0 top-full mt-1.5 rounded-lg border bg-raised px-2.5 py-1.5 text-xs"
      >
        <li v-for="line in lines" :key="line" class="line-clamp-3 wrap-anywhere">{{ line }}</li>
      </ul>
    </div>
  </div>
</template>
