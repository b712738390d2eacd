/** The little that the model knows of whatever shows it. */

export interface GraphView {
  setDirty(foreground?: boolean, background?: boolean): void
}

/** A pointer event that also says where it happened in graph coordinates. */
export interface GraphPointerEvent extends PointerEvent {
  canvasX: number
  canvasY: number
}
