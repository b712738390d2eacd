import { packIn } from '@/app/hooks/blame'

/** A longer timer is no part of building a node. */
const LONGEST_TIMER_MS = 750
/** A request may never end, or be followed by another at once. */
const PATIENCE_MS = 10_000

const nextFrame = (): Promise<unknown> => new Promise((resolve) => requestAnimationFrame(resolve))

/** Packs finish their nodes in timers and after requests, which a person is slow enough to wait for. */
export class PackActivity {
  /** When a timer is first due, by the place that sets it. One that is set again after that polls. */
  private readonly firstDue = new Map<string, number>()
  private lastDue = 0
  private requests = 0

  constructor() {
    const [setTimer, send] = [window.setTimeout.bind(window), window.fetch.bind(window)]
    Object.assign(window, {
      setTimeout: (handler: TimerHandler, delay = 0, ...args: unknown[]) => {
        if (delay <= LONGEST_TIMER_MS) this.noteTimer(Number(delay), new Error().stack)
        return setTimer(handler, delay, ...args)
      },
      fetch: (...args: Parameters<typeof fetch>) => {
        this.requests++
        return send(...args).finally(() => this.requests--)
      },
    })
  }

  /** Resolves once `work` is over, and all that it has set going. */
  async during<T>(work: () => Promise<T>): Promise<T> {
    this.firstDue.clear()
    const result = await work()
    const deadline = performance.now() + PATIENCE_MS
    // Two frames, since some packs do their work when they are painted.
    for (let quiet = 0; quiet < 2 && performance.now() < deadline;) {
      await nextFrame()
      quiet = this.requests || performance.now() <= this.lastDue ? 0 : quiet + 1
    }
    return result
  }

  private noteTimer(delay: number, stack = ''): void {
    const place = stack.split('\n').filter(packIn).slice(0, 2).join()
    if (!place) return
    const [now, firstDue] = [performance.now(), this.firstDue.get(place)]
    if (firstDue === undefined) this.firstDue.set(place, now + delay)
    else if (now >= firstDue) return
    this.lastDue = Math.max(this.lastDue, now + delay)
  }
}
