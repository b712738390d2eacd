import { Emitter } from '@/graph/Emitter'
import type { SystemStats } from './protocol'
import { asList, asRecord } from './untrusted'

const DISTRIBUTED_FLAG = /^--distributed-queue-(frontend|connection-uri)/
/** The fork is started by a command of its own, or as the module `comfy.cmd.main`. */
const STOCK_PROGRAM = /(?<!cmd[/\\])main\.py$/
const SECRET_FLAG = /^--?[\w-]*(password|secret|token|key|uri|url)$/i
const HIDDEN = '***'

/** The command line as typed can hold passwords, such as that of the fork's broker. */
export function withMaskedArgv(stats: SystemStats): SystemStats {
  const typed = asList(asRecord(asRecord(stats).system).argv).map(String)
  if (typed.length === 0) return stats
  const argv = typed.map((word, index) => {
    const [flag, value] = word.split('=')
    if (value !== undefined && SECRET_FLAG.test(flag)) return `${flag}=${HIDDEN}`
    if (SECRET_FLAG.test(typed[index - 1] ?? '') && !word.startsWith('--')) return HIDDEN
    return word.replace(/:\/\/.*@/, `://${HIDDEN}@`)
  })
  return { ...stats, system: { ...stats.system, argv } }
}

/**
 * Whether the server is stock ComfyUI or the distributed fork, which agrees to cancel, reorder and
 * run in part, and does none of it. Only its command line or its conduct gives it away.
 */
export class ServerKind {
  /** When it turns out to be distributed, and when that is forgotten. */
  readonly changes = new Emitter()
  isDistributed = false
  /** Both are false for a server that might be either. */
  isStock = false
  private learning?: Promise<void>

  constructor(private readonly fetchStats: () => Promise<SystemStats>) {}

  /** Asks the server once for each connection. Never rejects. */
  learn(): Promise<void> {
    return (this.learning ??= this.fetchStats().then(
      (stats) => this.readCommandLine(asList(asRecord(asRecord(stats).system).argv).map(String)),
      () => (this.learning = undefined),
    ))
  }

  noteDistributed(): void {
    this.isStock = false
    if (this.isDistributed) return
    this.isDistributed = true
    this.changes.emit()
  }

  /** Another program may answer at the same address after a reconnection. */
  forget(): void {
    this.learning = undefined
    this.isStock = this.isDistributed = false
    this.changes.emit()
  }

  private readCommandLine(argv: string[]): void {
    if (argv.some((word) => DISTRIBUTED_FLAG.test(word))) this.noteDistributed()
    else this.isStock = !this.isDistributed && STOCK_PROGRAM.test(argv[0] ?? '')
  }
}
