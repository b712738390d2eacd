import english from '@locales/en/savedFiles.json'
import { cloneJson, stringifyJson } from '@/base/exactJson'
import { fingerprintOf } from '@/base/fingerprint'
import { messages } from '@/base/messages'
import type { ExecutionId, Prompt } from '@/workflow/prompt'
import { outputFiles, pathOf } from './outputFiles'
import { isLinkIn } from './prompts'
import type { Span, TrackedJob } from './TrackedJob'
import { asRecord } from './untrusted'

const say = messages('savedFiles', english)

/** Jobs that choose the same name end close together, so older ones need not be remembered. */
const JOBS_REMEMBERED = 128
/** ComfyUI's counter, as in `ComfyUI_00012_.png`. It gives a name again once the file is deleted. */
const COUNTER = /_\d{5,}_?\.\w+$/

/** A job's word that one of its nodes saved a file. */
interface Claim {
  job: TrackedJob
  node: ExecutionId
  path: string
  /** Of all that the node depends on. Known once the job's history has been read. */
  signature?: string
}

const precedes = ({ end }: Span, { start }: Span): boolean =>
  end !== undefined && start !== undefined && end <= start

/** Like the server's cache keys, these do not depend on the nodes' ids. */
function signaturesIn(prompt: Prompt): (id: ExecutionId) => string {
  const known = new Map<ExecutionId, string>()
  return function signatureOf(id): string {
    if (known.has(id)) return known.get(id)!
    // Ends a cycle.
    known.set(id, '')
    const node = asRecord(prompt[id])
    const inputs = cloneJson(asRecord(node.inputs))
    for (const value of Object.values(inputs))
      if (isLinkIn(prompt, value)) value[0] = signatureOf(value[0])
    known.set(id, fingerprintOf(stringifyJson([node.class_type, inputs])))
    return known.get(id)!
  }
}

/** A cached node reports the file of the job that really ran. */
function didBothSave(a: Claim, b: Claim): boolean {
  const cached = [a, b].map(({ job, node }) => job.wasCached(node))
  if (cached.includes(true)) return false
  if (!cached.includes(undefined)) return true
  return Boolean(a.signature && b.signature) && a.signature !== b.signature
}

/** Finds jobs that saved the same file, and gives them the fault. */
export class SavedFiles {
  /** By job id, then by path. The oldest job comes first. */
  private readonly claims = new Map<string, Map<string, Claim>>()

  /** @param hasOneClock Whether the server's times can be compared. Workers have a clock each. */
  constructor(private readonly hasOneClock: () => boolean) {}

  /** Call it when a job has ended, and again with the prompt when its history has been read. */
  check(job: TrackedJob, prompt?: Prompt): void {
    const claims = this.claimsOf(job, prompt)
    if (claims.size === 0) return
    this.claims.set(job.id, claims)
    if (this.claims.size > JOBS_REMEMBERED) this.claims.delete(this.claims.keys().next().value!)
    for (const [id, others] of this.claims) {
      if (id === job.id) continue
      for (const [path, claim] of claims) {
        const other = others.get(path)
        if (other && didBothSave(claim, other)) this.blame(claim, other)
      }
    }
  }

  private claimsOf(job: TrackedJob, prompt?: Prompt): Map<string, Claim> {
    const signatureOf = prompt && signaturesIn(prompt)
    const earlier = this.claims.get(job.id)
    const claims = new Map<string, Claim>()
    for (const [node, { output }] of job.nodes) {
      for (const file of job.wasCached(node) ? [] : outputFiles(output)) {
        // A 3D preview's `result` names a file that it only shows.
        if (file.type !== 'output' || file.key === 'result') continue
        const path = pathOf(file)
        const signature = signatureOf?.(node) ?? earlier?.get(path)?.signature
        claims.set(path, { job, node, path, signature })
      }
    }
    return claims
  }

  private blame(a: Claim, b: Claim): void {
    const [isAFirst, isBFirst] = [this.ranBefore(a, b), this.ranBefore(b, a)]
    if (isAFirst === isBFirst) return [a, b].forEach((claim) => addFault(claim, 'collided'))
    const [earlier, later] = isBFirst ? [b, a] : [a, b]
    if (!(COUNTER.test(a.path) && isSeparateRun(later.job, earlier.job)))
      addFault(earlier, 'overwritten')
  }

  private ranBefore({ job: a }: Claim, { job: b }: Claim): boolean {
    const isTimed = this.hasOneClock() && a.serverSpan.end && b.serverSpan.start !== undefined
    if (isTimed) return precedes(a.serverSpan, b.serverSpan)
    // Events come in bursts, so those of one millisecond may have come in either order.
    return precedes(a.heardSpan, b.heardSpan) && a.heardSpan.end !== b.heardSpan.start
  }
}

/** Within one batch, a lost file is a hole in what the user asked for, whoever removed it. */
function isSeparateRun(later: TrackedJob, earlier: TrackedJob): boolean {
  if (later.batch && earlier.batch) return later.batch.id !== earlier.batch.id
  return precedes(earlier.heardSpan, { start: later.knownSince })
}

function addFault({ job, node, path }: Claim, kind: 'collided' | 'overwritten'): void {
  job.addFaults([{ kind, executionId: node, path, message: say(kind, { path }) }])
}
