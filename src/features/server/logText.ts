import { asList, asRecord, asText } from '@/api/untrusted'

const MOST_LINES = 2000
const LONGEST_LINE = 4000
/** A terminal's codes for colours and for moving the cursor. */
const TERMINAL_CODES = new RegExp(`${String.fromCharCode(27)}\\[[\\d;?]*[a-zA-Z]`, 'g')

/** A carriage return starts its line again, which is how progress bars move. */
function lastPass(line: string): string {
  const start = line.trimEnd().lastIndexOf('\r') + 1
  return line.slice(start, start + LONGEST_LINE)
}

/** The log with the `entries` of a server's answer or event added, as a terminal would show it. */
export function withEntries(log: string, sent: unknown): string {
  const added = asList(asRecord(sent).entries).map((entry) => asText(asRecord(entry).m) ?? '')
  const lines = (log + added.join('').replace(TERMINAL_CODES, '')).split('\n')
  return lines.slice(-MOST_LINES).map(lastPass).join('\n')
}
