import { readJson } from '@/api/http'
import type { Job } from '@/api/RunTracker'
import { messageOf } from '@/base/messages'
import { listOf, say } from '../say'
import type { Connection } from './connection'
import { RunError } from './types'

/** A node notices an interruption only between its steps. */
const STOP_PATIENCE_MS = 30_000
const CONTACT_CHECKS = 12

/**
 * A socket stays open to a server that hangs, and a long step sends nothing. So a quiet server is
 * asked over HTTP, and only one that answers in neither way is lost.
 */
function watchContact(
  { api, timeoutMs }: Connection,
  onLost: (cause: unknown) => void,
): () => void {
  let quietChecks = 0
  let isAsking = false
  let lastFailure: unknown
  const heard = (): void => {
    quietChecks = 0
    lastFailure = undefined
  }
  const timer = setInterval(() => {
    if (++quietChecks > CONTACT_CHECKS) return onLost(lastFailure)
    if (quietChecks === 1 || isAsking) return
    isAsking = true
    readJson(api.fetchApi('/prompt'))
      .then(heard, (error: unknown) => (lastFailure = error))
      .finally(() => (isAsking = false))
  }, timeoutMs / CONTACT_CHECKS)
  const stopListening = api.messages.on(heard)
  return () => {
    clearInterval(timer)
    stopListening()
  }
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
  const { tracker, timeoutMs, signal, onChange } = following
  const cleanUps: (() => void)[] = []
  try {
    await new Promise<void>((resolve, reject) => {
      const giveUp =
        (key: 'lost' | 'notStopped' | 'carriesOn') =>
        (cause?: unknown): void => {
          const id = listOf(jobs.filter(({ active }) => active).map(({ id }) => id))
          const message = say(key, { id, seconds: timeoutMs / 1000 })
          reject(new RunError(cause ? `${message}\n  ${messageOf(cause)}` : message, 'unknown'))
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
        watchContact(following, giveUp('lost')),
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
