import { ReadableStream as NodeStream } from 'node:stream/web'
import { ApiError } from '@/api/errors'
import type { Transport } from '@/api/http'
import { maskQueryOf, withQueryOf } from './backendQuery'

export const DEFAULT_TIMEOUT_SECONDS = 60
/** Time enough to cancel a job or fetch a picture, for someone who has asked to stop. */
const GRACE_MS = 3_000
const UPLOAD_CHUNK_BYTES = 64 * 1024

export interface RequestLimits {
  /** Seconds of silence after which a request is given up. A slow transfer is not silence. */
  timeout?: number
  /** Ends every request at once. */
  signal?: AbortSignal
  /** Once this has aborted, each request has a few seconds to finish. */
  windDown?: AbortSignal
}

/** `fetch` tells nothing of an upload's progress, but it reads the body only as fast as it sends. */
async function reportingBody(form: FormData, onProgress: () => void): Promise<Blob> {
  const encoded = new Response(form)
  const whole = await encoded.blob()
  async function* chunks(): AsyncGenerator<Uint8Array> {
    for (let start = 0; start < whole.size; start += UPLOAD_CHUNK_BYTES) {
      onProgress()
      yield new Uint8Array(await whole.slice(start, start + UPLOAD_CHUNK_BYTES).arrayBuffer())
    }
  }
  return Object.defineProperties(whole, {
    // A blob lowers the case of its type, which holds the form's boundary.
    type: { value: encoded.headers.get('content-type') },
    stream: { value: () => NodeStream.from(chunks()) },
  })
}

/** Sends requests to a backend from Node: each has the query of its URL, and none waits for ever. */
export class BackendTransport {
  private lastHeard = 0
  /** Why the server was given up. Further requests fail at once, or each would wait in its turn. */
  private silence?: ApiError

  constructor(
    private readonly backend: URL,
    private readonly limits: RequestLimits,
  ) {}

  noteHeard(): void {
    this.lastHeard = performance.now()
    this.silence = undefined
  }

  readonly send: Transport = async (url, init) => {
    if (this.silence) throw this.silence
    const { signal, waitFor, noteProgress, release } = this.watch(url, init.signal)
    try {
      const address = url.origin === this.backend.origin ? withQueryOf(this.backend, url.href) : url
      const body =
        init.body instanceof FormData ? await reportingBody(init.body, noteProgress) : init.body
      const answer = await waitFor(fetch(address, { ...init, body, signal }))
      const reader = answer.body?.getReader()
      if (!reader) release()
      const watched = reader && watchedBody(reader, waitFor, release)
      const shown =
        answer.ok || !watched
          ? watched
          : maskQueryOf(this.backend, await new Response(watched).text())
      return Object.defineProperties(new Response(shown, answer), {
        url: { value: url.href },
        redirected: { value: answer.redirected },
      })
    } catch (error) {
      release()
      throw error
    }
  }

  private watch(url: URL, own?: AbortSignal | null): Watch {
    const { timeout = DEFAULT_TIMEOUT_SECONDS, signal, windDown } = this.limits
    const request = new AbortController()
    let waitingSince = performance.now()
    let idleTimer: NodeJS.Timeout | undefined
    let graceTimer: NodeJS.Timeout | undefined

    const giveUp = (message: string): void => {
      const error = new ApiError(message)
      if (this.lastHeard <= waitingSince) this.silence = error
      request.abort(error)
    }
    const silent = `The server at ${url.host} has not answered ${url.pathname} for ${timeout} s. If it is only slow, raise --timeout.`
    const stopped = `Stopped waiting for the server at ${url.host}.`
    const startGrace = (): void => void (graceTimer = setTimeout(giveUp, GRACE_MS, stopped).unref())
    // A signal of its own, since Node warns of many listeners on one.
    const hurry = AbortSignal.any(windDown ? [windDown] : [])
    if (hurry.aborted) startGrace()
    else hurry.addEventListener('abort', startGrace)

    return {
      signal: AbortSignal.any([request.signal, signal ?? [], own ?? []].flat()),
      waitFor: async (pending) => {
        waitingSince = performance.now()
        idleTimer = setTimeout(giveUp, timeout * 1000, silent)
        try {
          const result = await pending
          this.noteHeard()
          return result
        } finally {
          clearTimeout(idleTimer)
          idleTimer = undefined
        }
      },
      noteProgress: () => void idleTimer?.refresh(),
      release: () => {
        clearTimeout(graceTimer)
        hurry.removeEventListener('abort', startGrace)
      },
    }
  }
}

interface Watch {
  signal: AbortSignal
  /** The clock runs only while the server is waited for. */
  waitFor<T>(pending: Promise<T>): Promise<T>
  noteProgress(): void
  release(): void
}

function watchedBody(
  reader: ReadableStreamDefaultReader<Uint8Array>,
  waitFor: Watch['waitFor'],
  release: () => void,
): ReadableStream<Uint8Array> {
  reader.closed.then(release, release)
  return new ReadableStream(
    {
      async pull(controller) {
        const { done, value } = await waitFor(reader.read())
        if (done) controller.close()
        else controller.enqueue(value)
      },
      cancel: (reason) => reader.cancel(reason),
    },
    { highWaterMark: 0 },
  )
}
