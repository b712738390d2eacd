import { AsyncLocalStorage } from 'node:async_hooks'
import { messageOf } from '@/base/messages'
import { Turns } from '@/base/turns'
import { credentialsOf } from '@/server/backendAddress'
import { fault, say } from '../say'
import type { BrowserOptions } from '../types'
import { findBrowser, isFile } from './findBrowser'
import type { HeadlessEditor } from './HeadlessEditor'

/** An editor has one workflow open at a time. */
interface Seat {
  turns: Turns
  editor?: HeadlessEditor
  /** Why there is no editor. The next workflow does not try again. */
  hindrance?: string
}

const scopes = new AsyncLocalStorage<{ seats: Map<string, Seat>; isOver: boolean }>()

/**
 * The calls that `work` makes share a browser for each backend. It starts when the first of them
 * needs it, and ends with `work`.
 */
export async function withOneBrowser<T>(work: () => Promise<T>): Promise<T> {
  if (scopes.getStore()?.isOver === false) return work()
  const scope = { seats: new Map<string, Seat>(), isOver: false }
  try {
    return await scopes.run(scope, work)
  } finally {
    scope.isOver = true
    for (const seat of scope.seats.values()) await seat.turns.take(() => seat.editor?.close())
  }
}

/** Resolves to the reason, where there can be none. A browser that the user has named must work. */
async function startEditor(server: URL, options: BrowserOptions): Promise<HeadlessEditor | string> {
  const { browser } = options
  const path = browser || findBrowser()
  if (!path) return say('noBrowser')
  if (!isFile(path)) throw fault('noSuchBrowser', { path })
  const { HeadlessEditor } = await import('./HeadlessEditor')
  const editor = new HeadlessEditor()
  try {
    await editor.start(path, server, options)
    return editor
  } catch (error) {
    await editor.close()
    options.signal?.throwIfAborted()
    const params = { path, cause: messageOf(error) }
    if (browser) throw fault('browserFailed', params)
    return say('browserFailed', params)
  }
}

/** Lends `work` the server's editor, or else calls `without` with the reason that there is none. */
export function withEditor<T>(
  server: URL,
  options: BrowserOptions,
  work: (editor: HeadlessEditor) => Promise<T>,
  without: (hindrance: string) => Promise<T>,
): Promise<T> {
  return withOneBrowser(() => {
    const { seats } = scopes.getStore()!
    const key = JSON.stringify([server.href, credentialsOf(server), options.browser])
    const seat = seats.get(key) ?? { turns: new Turns() }
    seats.set(key, seat)
    return seat.turns.take(async () => {
      if (!seat.hindrance && seat.editor?.isClosed !== false) {
        const started = await startEditor(server, options)
        if (typeof started === 'string') seat.hindrance = started
        else seat.editor = started
      }
      return seat.hindrance ? without(seat.hindrance) : work(seat.editor!)
    })
  })
}
