import type { ComfyApi } from '@/api/ComfyApi'
import type { Job, RunTracker } from '@/api/RunTracker'
import { listOf, say } from '../say'
import { RunError } from './types'

/** A node notices an interruption only between its steps. */
const STOP_PATIENCE_MS = 30_000
const CONTACT_CHECK_MS = 5_000
const CONTACT_PATIENCE_MS = 60_000

/** Resolves once the socket is open, so that no event is missed, or once it has failed to open. */
export function connect(api: ComfyApi): Promise<void> {
  return new Promise((resolve) => {
    const stop = api.connectionChanges.on((state) => {
      if (state === 'connecting') return
      stop()
      resolve()
    })
    api.init()
  })
}

/** Without a socket the tracker polls, so only a server that does not answer HTTP either is lost. */
function watchContact(api: ComfyApi, onLost: () => void): () => void {
  let lastHeard = Date.now()
  const heard = (): number => (lastHeard = Date.now())
  const timer = setInterval(() => {
    if (api.connection === 'connected') return heard()
    if (Date.now() - lastHeard > CONTACT_PATIENCE_MS) return onLost()
    api.fetchApi('/prompt', { signal: AbortSignal.timeout(CONTACT_CHECK_MS) }).then(
      ({ ok }) => ok && heard(),
      () => {},
    )
  }, CONTACT_CHECK_MS)
  return () => clearInterval(timer)
}

export interface Connection {
  api: ComfyApi
  tracker: RunTracker
}

interface Following extends Connection {
  signal?: AbortSignal
  onChange(): void
}

/**
 * Resolves when the jobs have ended, however they did. An abort cancels them.
 *
 * @throws RunError if the server is lost, or does not stop them.
 */
export async function followJobs(jobs: Job[], following: Following): Promise<void> {
  const { api, tracker, signal, onChange } = following
  const cleanUps: (() => void)[] = []
  try {
    await new Promise<void>((resolve, reject) => {
      const giveUp = (key: 'lost' | 'notStopped' | 'carriesOn') => (): void => {
        const id = listOf(jobs.filter(({ active }) => active).map(({ id }) => id))
        const message = say(key, { id, seconds: CONTACT_PATIENCE_MS / 1000 })
        reject(new RunError(message, 'unknown'))
      }
      const cancel = (): void => {
        const timer = setTimeout(giveUp('notStopped'), STOP_PATIENCE_MS)
        cleanUps.push(() => clearTimeout(timer))
        tracker
          .cancel(jobs)
          .then((left) => left.length && giveUp('carriesOn')(), giveUp('notStopped'))
      }
      const look = (): void => {
        onChange()
        if (!jobs.some(({ active }) => active)) resolve()
      }

      cleanUps.push(
        tracker.changes.on(({ job }) => job && jobs.includes(job) && look()),
        watchContact(api, giveUp('lost')),
        () => signal?.removeEventListener('abort', cancel),
      )
      if (signal?.aborted) cancel()
      else signal?.addEventListener('abort', cancel)
      look()
    })
  } finally {
    for (const cleanUp of cleanUps) cleanUp()
  }
}
