import { cloneJson, setOwn } from '@/base/exactJson'
import type { ExecutionId } from '@/workflow/prompt'
import type { NodeRun, NodeState } from './Job'
import type { NodeOutput } from './protocol'
import type { AtNode, NodeProgress } from './runEvents'

type Kind = 'node' | 'preview' | 'text' | 'output'
type Steps = Pick<NodeRun, 'value' | 'max'>
type Writable<T> = { -readonly [Key in keyof T]: T[Key] }

/** The nodes of one job. Every change is compared first, and reported only if it is one. */
export class JobNodes {
  readonly runs = new Map<ExecutionId, Writable<NodeRun>>()
  /** When each running node started, if we saw that, in the order in which they were last heard of. */
  private readonly running = new Map<ExecutionId, number | null>()
  private readonly shownIds = new Map<ExecutionId, ExecutionId>()
  /** By shown node, then by the node that produced each. */
  private readonly outputs = new Map<ExecutionId, Map<ExecutionId, NodeOutput>>()
  /** Whether the server lists every node's state, or leaves us to infer it from `executing`. */
  private statesListed = false

  constructor(private readonly report: (kind: Kind, id: ExecutionId) => void) {}

  get newestRunning(): ExecutionId | undefined {
    return [...this.running.keys()].at(-1)
  }

  /** The id under which the user sees a node. Some messages omit it, so it is remembered. */
  shownId({ node, shownAs }: AtNode): ExecutionId {
    if (shownAs && shownAs !== node) this.shownIds.set(node, shownAs)
    return this.shownIds.get(node) ?? node
  }

  setState(id: ExecutionId, state: NodeState, at: number, steps?: Steps): void {
    const known = this.runs.get(id)
    // The server lists the cached nodes that it passes as finished.
    if (known?.state === 'cached' && state === 'finished') return
    const max = steps?.max ?? known?.max ?? 1
    const done = state === 'finished' || state === 'cached'
    const value = done ? max : (steps?.value ?? known?.value ?? 0)
    if (known?.state === state && known.value === value && known.max === max) return

    const run = Object.assign<Partial<Writable<NodeRun>>, Pick<NodeRun, 'state'> & Steps>(
      known ?? {},
      { state, value, max },
    )
    this.runs.set(id, run)
    const startedAt = this.running.get(id)
    this.running.delete(id)
    if (state === 'running') this.running.set(id, startedAt === undefined ? at : startedAt)
    else if (typeof startedAt === 'number') run.duration = (run.duration ?? 0) + at - startedAt
    this.report('node', id)
  }

  start(id: ExecutionId, at: number): void {
    if (!this.statesListed) this.endRunning('finished', at, id)
    if (!this.running.has(id)) this.setState(id, 'running', at, { value: 0, max: 1 })
  }

  /** A step of another node means that we missed the `executing` between them. */
  step(id: ExecutionId, steps: Steps, at: number): void {
    if (!this.statesListed) this.endRunning('finished', at, id)
    this.setState(id, 'running', at, steps)
  }

  setStates(listed: NodeProgress[], at: number): void {
    this.statesListed = true
    const shown = new Map<ExecutionId, NodeProgress>()
    for (const progress of listed) {
      const id = this.shownId(progress)
      const rival = shown.get(id)
      if (!rival || interest(progress) >= interest(rival)) shown.set(id, progress)
    }
    for (const [id, progress] of shown) this.setState(id, progress.state, at, progress)
  }

  /** The running nodes get no duration, since their start or their end may have been missed. */
  stopClocks(): void {
    for (const id of this.running.keys()) this.running.set(id, null)
  }

  endRunning(state: NodeState, at: number, except?: ExecutionId): void {
    for (const id of [...this.running.keys()]) if (id !== except) this.setState(id, state, at)
  }

  setPreview(id: ExecutionId, blob: Blob, at: number): void {
    this.ensure(id, 'running', at).preview = blob
    this.report('preview', id)
  }

  setText(id: ExecutionId, text: string, at: number): void {
    // Text names no job and any node may be its subject, so it is no sign that the node runs.
    const run = this.ensure(id, 'finished', at)
    if (run.text === text) return
    run.text = text
    this.report('text', id)
  }

  addOutput(source: AtNode, output: NodeOutput, at: number): void {
    const id = this.shownId(source)
    const parts = this.outputs.get(id) ?? new Map<ExecutionId, NodeOutput>()
    if (JSON.stringify(parts.get(source.node)) === JSON.stringify(output)) return
    // Copied on the way in and out, since packs edit the outputs that they are given.
    this.outputs.set(id, parts.set(source.node, cloneJson(output)))
    this.ensure(id, 'finished', at).output = merge([...parts.values()])
    this.report('output', id)
  }

  dropPreviews(): void {
    for (const [id, run] of this.runs) {
      if (!run.preview) continue
      run.preview = undefined
      this.report('preview', id)
    }
  }

  clear(): void {
    const old = [...this.runs]
    for (const map of [this.runs, this.running, this.shownIds, this.outputs]) map.clear()
    for (const [id, run] of old) {
      this.report('node', id)
      for (const kind of ['preview', 'text', 'output'] as const)
        if (run[kind]) this.report(kind, id)
    }
  }

  private ensure(id: ExecutionId, state: NodeState, at: number): Writable<NodeRun> {
    if (!this.runs.has(id)) this.setState(id, state, at)
    return this.runs.get(id)!
  }
}

/** Of the nodes shown as one, the one that fails or counts steps says most. */
function interest({ state, max }: NodeProgress): number {
  if (state === 'finished') return 0
  if (state === 'failed') return 3
  return max > 1 ? 2 : 1
}

function merge(outputs: NodeOutput[]): NodeOutput {
  const merged: NodeOutput = {}
  for (const [key, value] of outputs.flatMap((output) => Object.entries(cloneJson(output)))) {
    const before = merged[key]
    setOwn(
      merged,
      key,
      Array.isArray(before) && Array.isArray(value) ? before.concat(value) : value,
    )
  }
  return merged
}
