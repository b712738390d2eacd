import { Emitter } from '@/base/Emitter'
import type { SystemStats } from './protocol'
import { argvOf } from './secrets'

const DISTRIBUTED_FLAG = /^--distributed-queue-(frontend|connection-uri)/
/** The fork is started by a command of its own, or as the module `comfy.cmd.main`. */
const STOCK_PROGRAM = /(?<!cmd[/\\])main\.py$/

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
  /** Whether the server has answered `learn`. */
  isLearnt = false
  private learning?: Promise<void>

  constructor(private readonly fetchStats: () => Promise<SystemStats>) {}

  /** Asks the server once for each connection. Never rejects. */
  learn(): Promise<void> {
    return (this.learning ??= this.fetchStats().then(
      (stats) => this.readCommandLine(argvOf(stats)),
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
    this.isLearnt = this.isStock = this.isDistributed = false
    this.changes.emit()
  }

  private readCommandLine(argv: string[]): void {
    this.isLearnt = true
    if (argv.some((word) => DISTRIBUTED_FLAG.test(word))) this.noteDistributed()
    else this.isStock = !this.isDistributed && STOCK_PROGRAM.test(argv[0] ?? '')
  }
}
