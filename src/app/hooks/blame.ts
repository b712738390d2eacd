/** Finds the pack behind an error or a cost, and tells the user of each failure once. */
import { urlDecoded } from '@/api/untrusted'
import { messageOf } from '@/base/messages'
import { useCommands } from '@/stores/commands/commands'
import { t } from '@/stores/text/i18n'
import { usePacks } from '@/stores/nodes/packs'
import { useToasts } from '@/stores/shell/toasts'

/** Whatever a draw callback paints, it goes through one of these. */
const PAINT_CALLS = ['beginPath', 'fillRect', 'fillText', 'drawImage', 'save'] as const
/** A callback that has painted nothing in this many frames is left unattributed. */
const MAX_PROBES = 30

/** The first pack that a script's URL, or a stack of them, names. */
export function packIn(text: string | undefined): string | undefined {
  const folder = /\/extensions\/(?!core\/)([^/\s]+)\//.exec(text ?? '')?.[1]
  return folder && urlDecoded(folder)
}

const packOfError = (error: unknown): string | undefined =>
  packIn(error instanceof Error ? error.stack : undefined)

const unattributed = new Map<string, string>()

export function reportFailure(error: unknown, where: string, suspect?: string): void {
  const pack = packOfError(error) ?? suspect
  const errors = pack === undefined ? unattributed : usePacks().recordOf(pack).errors
  if (errors.has(where)) return
  errors.set(where, messageOf(error))
  console.error(error)
  useToasts().add({
    severity: 'error',
    topic: `pack ${pack}`,
    summary:
      pack === undefined ? t('app.someoneFailed', { where }) : t('app.packFailed', { pack, where }),
    detail: messageOf(error),
    action: {
      label: t('app.showPacks'),
      run: () => void useCommands().execute('Weft.ShowExtensions'),
    },
  })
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

/** A pack's own listeners and timers harm nothing else when they throw, but the user should know. */
export function reportUncaughtOfPacks(): void {
  const reportUncaught = (error: unknown): void => {
    if (packOfError(error)) reportFailure(error, t('app.ownCode'))
  }
  addEventListener('error', ({ error }) => reportUncaught(error))
  addEventListener('unhandledrejection', ({ reason }) => reportUncaught(reason))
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
