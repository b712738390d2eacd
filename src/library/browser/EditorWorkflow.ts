import type { EditorCalls } from '@/api/headless'
import { Batch } from '@/api/outbox/Batch'
import { isLinkIn } from '@/api/prompts'
import { exactDigits } from '@/base/exactJson'
import { DEFAULT_TIMEOUT_SECONDS, type RequestLimits } from '@/server/BackendTransport'
import type { Prompt } from '@/workflow'
import type { InputAddress } from '@/workflow/assign/findInput'
import type { Problem } from '@/workflow/check'
import { parseNumber } from '@/workflow/check/parseNumber'
import type { FileContents } from '@/workflow/files'
import type { ForeignNode } from '@/workflow/foreignNodes'
import type { NamedFile } from '@/workflow/graphCalls'
import type { SweepList, SweepPlan } from '@/workflow/sweep/planSweep'
import { unknownNodesOf, type JobOrder, type Opened } from '../Opened'
import { isSamePack, lossesOf, type ScriptLoss } from '../packScripts'
import { fault, listOf, say } from '../say'
import type { HeadlessEditor } from './HeadlessEditor'

/** A sweep gets the timeout once for each so many jobs. */
const JOBS_PER_TIMEOUT = 50
/** A prompt that counted on one of these would name what the server does not have. */
const NEEDED_WRITE = /upload|^\/prompt$/i
const SCRIPT = /\.m?js$/

interface Assigned extends InputAddress {
  text: string
}

/** Texts are not compared, since their wildcards and dates are meant to be filled in. */
function isOverruled({ nodeId, input, text }: Assigned, prompt: Prompt): boolean {
  const inputs = prompt[nodeId]?.inputs ?? {}
  if (typeof inputs[input] !== 'number') return isLinkIn(prompt, inputs[input])
  const sent = exactDigits(inputs, input) ?? String(inputs[input])
  return String(parseNumber(sent)) !== String(parseNumber(text))
}

/** A workflow that is open in the editor, with the packs' scripts at work on it. */
export class EditorWorkflow implements Opened {
  readonly notes: string[] = []
  losses: ScriptLoss[] = []
  foreignNodes: ForeignNode[] = []
  private packs: string[] = []
  private readonly assigned = new Map<string, Assigned>()

  private constructor(
    private readonly editor: HeadlessEditor,
    private readonly limits: RequestLimits,
  ) {}

  /** @param withoutScripts The workflow's foreign nodes, as they are where no script has run. */
  static async open(
    editor: HeadlessEditor,
    contents: FileContents,
    withoutScripts: ForeignNode[],
    limits: RequestLimits,
  ): Promise<EditorWorkflow> {
    const opened = new EditorWorkflow(editor, limits)
    const { notes, foreignNodes } = await opened.call('open', contents)
    opened.notes.push(...notes)
    opened.foreignNodes = foreignNodes
    opened.packs = withoutScripts.flatMap(({ pack }) => pack ?? [])
    await opened.hearOfPacks()
    return opened
  }

  async assign(key: string, value: unknown): Promise<InputAddress> {
    // JSON has no BigInt, and text is read as the input's type.
    const isJson = typeof value === 'object' || Number.isFinite(value)
    const address = await this.call('assign', key, isJson ? value : String(value))
    this.assigned.set(`${address.nodeId}.${address.input}`, { ...address, text: String(value) })
    return address
  }

  /** A script may link an input only as the workflow is queued. */
  async problems(): Promise<Problem[]> {
    const problems = await this.call('problems')
    if (!problems.some(({ kind }) => kind === 'missing-input')) return problems
    const prompt = await this.compile()
    return problems.filter(
      ({ kind, nodeId, input = '' }) =>
        kind !== 'missing-input' || prompt[nodeId]?.inputs[input] === undefined,
    )
  }

  inputFiles(): Promise<NamedFile[]> {
    return this.call('inputFiles')
  }

  planSweep(lists: SweepList[]): Promise<SweepPlan> {
    return this.call('planSweep', lists)
  }

  async compile(): Promise<Prompt> {
    return (await this.makeBatch({})).requestAt(0)!.prompt
  }

  async makeBatch({ name, sweep }: JobOrder): Promise<Batch> {
    const { refusedWrites } = this.editor
    const { timeout = DEFAULT_TIMEOUT_SECONDS, signal } = this.limits
    const limits = {
      timeout: timeout * Math.ceil((sweep?.cells.length ?? 1) / JOBS_PER_TIMEOUT),
      signal,
    }
    refusedWrites.length = 0
    const size = await this.editor.call('makeJobs', sweep ? [sweep] : [], limits).finally(() => {
      const needed = refusedWrites.filter((path) => NEEDED_WRITE.test(path))
      if (needed.length) throw fault('scriptMustWrite', { paths: listOf(needed) })
    })
    if (refusedWrites.length) this.note(say('scriptWrote', { paths: listOf(refusedWrites) }))
    await this.hearOfPacks()
    const batch = new Batch({ name, title: sweep?.title, size, isVaried: sweep !== undefined })
    for (let index = 0; index < size; index++) batch.add(await this.call('requestAt', index))
    const { prompt } = batch.requestAt(0)!
    for (const [key, assigned] of this.assigned) {
      const isSwept = sweep?.cells[0].some((value) => value.key === key)
      if (!isSwept && isOverruled(assigned, prompt)) this.note(say('overruled', { key }))
    }
    return batch
  }

  /** Of those that the workflow has nodes of: which have failed, and which have not run at all. */
  private async hearOfPacks(): Promise<void> {
    const states = await this.call('packs')
    if (!states.length) throw fault('editorFailed', { cause: say('scriptsUnlisted') })
    this.losses = lossesOf(unknownNodesOf(this), say('noSuchScript'))
    for (const { name: pack, isLoaded, failures } of states) {
      const isWhole = isLoaded && !failures.some(({ where }) => SCRIPT.test(where))
      // Scripts that are missing may be those of any pack that has none under its own name.
      const mayBeOf = (used: string): boolean =>
        isSamePack(used, pack) || (!isWhole && !states.some(({ name }) => isSamePack(used, name)))
      if (!this.packs.some(mayBeOf)) continue
      const troubles = isLoaded
        ? failures.map((failure) => say('packFailed', { pack, ...failure }))
        : [say('packOff', { pack })]
      for (const trouble of troubles) this.note(trouble)
      if (!troubles.length) continue
      const stranded = this.foreignNodes.filter(
        (node) => node.pack && mayBeOf(node.pack) && (node.sign === 'values' || !isWhole),
      )
      this.losses.push(...lossesOf(stranded, troubles[0]))
    }
  }

  private note(text: string): void {
    if (!this.notes.includes(text)) this.notes.push(text)
  }

  private call<Name extends keyof EditorCalls>(
    name: Name,
    ...args: Parameters<EditorCalls[Name]>
  ): Promise<Awaited<ReturnType<EditorCalls[Name]>>> {
    return this.editor.call(name, args, this.limits)
  }
}
