import type { Clients } from './Clients'

const MAX_ENTRIES = 300

/** ComfyUI's form: the time, and the text with its line break. */
interface Entry {
  t: string
  m: string
}

/** The latest lines about jobs, for the editor's log panel. */
export class Log {
  private latest: Entry[] = []

  constructor(private readonly clients: Clients) {}

  get entries(): readonly Entry[] {
    return this.latest
  }

  write(line: string): void {
    const entry = { t: new Date().toISOString(), m: `${line}\n` }
    this.latest = [...this.latest.slice(1 - MAX_ENTRIES), entry]
    for (const id of this.clients.logReaders) this.clients.send('logs', { entries: [entry] }, id)
  }
}
