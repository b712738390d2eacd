import type { RunProgress } from '@/library/run/types'
import { say } from '@/library/say'
import { printable } from './terminal'

const BAR_WIDTH = 24
const CLEAR_LINE = '\r\x1b[K'
/** A character may take two columns, and a line that wraps cannot be redrawn. */
const [NO_WRAP, WRAP] = ['\x1b[?7l', '\x1b[?7h']

type Output = Pick<NodeJS.WriteStream, 'isTTY'> & { write(text: string): unknown }

function lineOf({ status, fraction, node, jobs }: RunProgress): string {
  if (status === 'waiting' && !jobs?.done) return say('waiting')
  const filled = Math.round(fraction * BAR_WIDTH)
  const bar = '█'.repeat(filled) + '░'.repeat(BAR_WIDTH - filled)
  const steps = node && node.max > 1 ? `${node.value}/${node.max}` : ''
  const percent = `${Math.floor(fraction * 100)}%`.padStart(4)
  const title = printable(node?.title ?? '').replace(/\s+/g, ' ')
  return [bar, percent, jobs && say('jobsDone', jobs), title, steps].filter(Boolean).join(' ')
}

/** One line that is redrawn on a terminal. In a log, a line for each node and each tenth, or for each job of a sweep. */
export class ProgressBar {
  private shown?: string

  constructor(private readonly output: Output) {}

  show(progress: RunProgress): void {
    const { isTTY } = this.output
    const { status, node, fraction, jobs } = progress
    if (!isTTY && status === 'running' && !node) return
    const line = lineOf(progress)
    const stage = jobs ? `${jobs.done} jobs` : `${node?.id} ${Math.floor(fraction * 10)}`
    const state = isTTY ? line : stage
    if (state === this.shown) return
    this.shown = state
    this.output.write(isTTY ? CLEAR_LINE + NO_WRAP + line + WRAP : `${line}\n`)
  }

  clear(): void {
    if (this.output.isTTY && this.shown !== undefined) this.output.write(CLEAR_LINE)
    this.shown = undefined
  }
}
