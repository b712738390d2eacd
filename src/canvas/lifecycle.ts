/** Where a later layer can follow the pointer and the painting of any canvas, without wrapping its methods. */
import { Emitter } from '@/base/Emitter'
import type { GraphPointerEvent } from '@/graph/view'
import type { LGraphCanvas } from './LGraphCanvas'

export const beforePointerDown = new Emitter<[LGraphCanvas]>()
export const afterPointerDown = new Emitter<[LGraphCanvas, GraphPointerEvent]>()
export const beforePointerUp = new Emitter<[LGraphCanvas]>()

/** Round each draw callback of an extension. */
export const beforePackPaint = new Emitter()
export const afterPackPaint = new Emitter()
