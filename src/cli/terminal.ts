import { constants } from 'node:os'
import { stringifyJson } from '@/base/exactJson'
import { blobOfStream } from '@/library/readSource'
import type { Source } from '@/library/types'

/** Text from files and servers must not be able to steer the terminal. */
export const printable = (text: string): string => text.replace(/[^\P{Cc}\n\t]/gu, '\ufffd')

/** Results go to standard output, and nothing else does. */
export function print(text: string): void {
  process.stdout.write(`${printable(text)}\n`)
}

export function printJson(value: unknown): void {
  process.stdout.write(`${stringifyJson(value, 2)}\n`)
}

export function tell(message: string): void {
  process.stderr.write(`${printable(message)}\n`)
}

/** Shells report a process that a signal ended as 128 plus its number. */
export const exitCodeOf = (signal: NodeJS.Signals): number => 128 + constants.signals[signal]

/** Unlike being killed, an exit lets a browser's profile be removed. */
export function exitOnSignals(): void {
  for (const signal of ['SIGINT', 'SIGTERM'] as const)
    process.once(signal, () => process.exit(exitCodeOf(signal)))
}

/** A file named `-` is standard input. */
export async function sourceOf(file: string): Promise<Source> {
  return file === '-' ? blobOfStream(process.stdin) : file
}
