import type { EditorCalls } from '@/api/headless'
import { Batch } from '@/api/outbox/Batch'
import { DEFAULT_TIMEOUT_SECONDS, type RequestLimits } from '@/server/BackendTransport'
import type { Prompt } from '@/workflow'
import type { InputAddress } from '@/workflow/assign/findInput'
import type { Problem } from '@/workflow/check'
import type { FileContents } from '@/workflow/files'
import type { ForeignNode } from '@/workflow/foreignNodes'
import type { NamedFile } from '@/workflow/graphCalls'
import type { SweepList, SweepPlan } from '@/workflow/sweep/planSweep'
import type { JobOrder, Opened } from '../Opened'
import { isSamePack, lossesOf, type ScriptLoss } from '../packScripts'
import { fault, listOf, say } from '../say'
import type { HeadlessEditor } from './HeadlessEditor'

/** A sweep gets the timeout once for each so many jobs. */
const JOBS_PER_TIMEOUT = 50
/** A prompt that counted on one of these would name what the server does not have. */
const NEEDED_WRITE = /upload|^\/prompt$/i
const SCRIPT = /\.m?js$/

/** A workflow that is open in the editor, with the packs' scripts at work on it. */
export class EditorWorkflow implements Opened {
  readonly notes: string[] = []
  readonly losses: ScriptLoss[] = []
  foreignNodes: ForeignNode[] = []
  private packs: string[] = []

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

  assign(key: string, value: unknown): Promise<InputAddress> {
    // JSON has no BigInt, and text is read as the input's type.
    const isJson = typeof value === 'object' || Number.isFinite(value)
    return this.call('assign', key, isJson ? value : String(value))
  }

  /** A script may link an input only as the workflow is queued. */
  async problems(): Promise<Problem[]> {
    const problems = await this.call('problems')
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
    return batch
  }

  /** Of those that the workflow has nodes of: which have failed, and which have not run at all. */
  private async hearOfPacks(): Promise<void> {
    this.losses.length = 0
    for (const { name: pack, isLoaded, failures } of await this.call('packs')) {
      if (!this.packs.some((used) => isSamePack(used, pack))) continue
      const troubles = isLoaded
        ? failures.map((failure) => say('packFailed', { pack, ...failure }))
        : [say('packOff', { pack })]
      for (const trouble of troubles) this.note(trouble)
      if (!troubles.length) continue
      const isWhole = isLoaded && !failures.some(({ where }) => SCRIPT.test(where))
      const stranded = this.foreignNodes.filter(
        (node) => isSamePack(node.pack ?? '', pack) && (node.sign === 'values' || !isWhole),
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
