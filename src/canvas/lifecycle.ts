/** Where a later layer can follow the pointer of any canvas, without wrapping its methods. */
import { Emitter } from '@/base/Emitter'
import type { GraphPointerEvent } from '@/graph/view'
import type { LGraphCanvas } from './LGraphCanvas'

export const beforePointerDown = new Emitter<[LGraphCanvas]>()
export const afterPointerDown = new Emitter<[LGraphCanvas, GraphPointerEvent]>()
export const beforePointerUp = new Emitter<[LGraphCanvas]>()
