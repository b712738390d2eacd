/** Finds the pack behind an error or a cost. */
import { urlDecoded } from '@/api/untrusted'
import { usePacks } from '@/stores/nodes/packs'

/** Whatever a draw callback paints, it goes through one of these. */
const PAINT_CALLS = ['beginPath', 'fillRect', 'fillText', 'drawImage', 'save'] as const
/** A callback that has painted nothing in this many frames is left unattributed. */
const MAX_PROBES = 30

/** The first pack that a script's URL, or a stack of them, names. */
export function packIn(text: string | undefined): string | undefined {
  const folder = /\/extensions\/(?!core\/)([^/\s]+)\//.exec(text ?? '')?.[1]
  return folder && urlDecoded(folder)
}

const SAVING_CALLBACKS = ['serialize', 'onSerialize'] as const
const authors = new WeakMap<object, string>()
let packCalled: string | undefined

/** The pack whose hook is running. */
export const packInCall = (): string | undefined => packCalled

export const packOfCallback = (callback: unknown): string | undefined =>
  authors.get(callback as object)

/** Runs a pack's hook, and notes the callbacks for saving that it puts on a node or a prototype. */
export function callAsPack<Result>(pack: string, subject: object, call: () => Result): Result {
  const [outer, before] = [packCalled, SAVING_CALLBACKS.map((name) => Reflect.get(subject, name))]
  packCalled = pack
  try {
    return call()
  } finally {
    packCalled = outer
    SAVING_CALLBACKS.forEach((name, index) => {
      const callback: unknown = Reflect.get(subject, name)
      if (typeof callback === 'function' && callback !== before[index]) authors.set(callback, pack)
    })
  }
}

/** A function does not say where it came from, but the stack of a call that it makes does. */
function findPainter(context: CanvasRenderingContext2D, paint: () => void): string | undefined {
  let pack: string | undefined
  const spied = PAINT_CALLS.filter((name) => !Object.hasOwn(context, name))
  for (const name of spied) {
    const original = context[name] as (...args: unknown[]) => void
    context[name] = (...args: unknown[]) => {
      pack ??= packIn(new Error().stack)
      original.apply(context, args)
    }
  }
  try {
    paint()
  } finally {
    for (const name of spied) Reflect.deleteProperty(context, name)
  }
  return pack
}

const painters = new WeakMap<object, { pack?: string; probes: number }>()

/** Calls `paint`, and charges its time to the pack that `callback` is from. */
export function timePackPaint(
  callback: object,
  context: CanvasRenderingContext2D,
  paint: () => void,
): void {
  const painter = painters.get(callback) ?? { probes: 0 }
  painters.set(callback, painter)
  const start = performance.now()
  if (painter.pack === undefined && painter.probes++ < MAX_PROBES)
    painter.pack = findPainter(context, paint)
  else paint()
  if (painter.pack) usePacks().recordOf(painter.pack).drawMs += performance.now() - start
}
