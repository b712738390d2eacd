import { Emitter } from '@/base/Emitter'
import type { Patch } from '@/ui/painting/Edit'
import type { Bytes, Layer } from '@/ui/painting/Layer'

const MAX_BYTES = 512 * 2 ** 20

const bytesIn = (step: Patch[]): number => step.reduce((sum, { bytes }) => sum + bytes.length, 0)

/** Undo for layers. A step holds only the tiles that it changed. */
export class PaintHistory {
  readonly changed = new Emitter()
  private readonly past: Patch[][] = []
  private future: Patch[][] = []
  private hasForgotten = false

  constructor(private readonly maxBytes = MAX_BYTES) {}

  get canUndo(): boolean {
    return this.past.length > 0
  }

  get canRedo(): boolean {
    return this.future.length > 0
  }

  get hasChanges(): boolean {
    return this.canUndo || this.hasForgotten
  }

  /** Takes what undoes a change that has been made. */
  record(step: Patch[]): void {
    this.past.push(step)
    this.future = []
    let held = this.past.reduce((sum, each) => sum + bytesIn(each), 0)
    while (held > this.maxBytes && this.past.length > 1) {
      held -= bytesIn(this.past.shift()!)
      this.hasForgotten = true
    }
    this.changed.emit()
  }

  /** Changes a whole layer, as one step. */
  rewrite(layer: Layer, change: (bytes: Bytes) => void): void {
    const before = layer.bytes.slice()
    change(layer.bytes)
    layer.changed.emit(layer.area)
    this.record([{ layer, area: layer.area, bytes: before }])
  }

  undo(): void {
    this.travel(this.past, this.future)
  }

  redo(): void {
    this.travel(this.future, this.past)
  }

  private travel(from: Patch[][], to: Patch[][]): void {
    const step = from.pop()
    if (!step) return
    to.push(step.map((patch) => ({ ...patch, bytes: patch.layer.read(patch.area) })))
    for (const { layer, area, bytes } of step) layer.write(area, bytes)
    this.changed.emit()
  }
}
