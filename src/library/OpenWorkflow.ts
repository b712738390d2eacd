import type { ComfyApi } from '@/api/ComfyApi'
import type { Batch } from '@/api/outbox/Batch'
import { makeRuns } from '@/api/runs/makeRuns'
import { LGraph } from '@/graph'
import { copyValue } from '@/base/exactJson'
import { compilePrompt, inspectGraph, repairWorkflow, workflowOf, type Prompt } from '@/workflow'
import { isAmong, type InputAddress } from '@/workflow/assign/findInput'
import type { FileContents } from '@/workflow/files'
import { foreignNodes, type ForeignNode } from '@/workflow/foreignNodes'
import { graphCalls, type GraphCalls } from '@/workflow/graphCalls'
import type { JobOrder, Opened } from './Opened'
import { scriptDoubt, type ScriptLoss } from './packScripts'
import { listOf, say } from './say'

/** A file, opened in this process as the editor would with no scripts. Use it within `withNodeTypes`. */
export class OpenWorkflow implements Opened {
  readonly foreignNodes: ForeignNode[]
  readonly problems: GraphCalls['problems']
  readonly inputFiles: GraphCalls['inputFiles']
  readonly planSweep: GraphCalls['planSweep']
  losses: ScriptLoss[] = []
  private readonly calls: GraphCalls
  private readonly assignedInputs: InputAddress[] = []

  private constructor(
    private readonly contents: FileContents,
    readonly graph: LGraph,
    public notes: string[],
  ) {
    this.calls = graphCalls(graph)
    this.problems = this.calls.problems
    this.inputFiles = this.calls.inputFiles
    this.planSweep = this.calls.planSweep
    this.foreignNodes = foreignNodes(graph)
    if (!this.givenPrompt)
      notes.push(...this.foreignNodes.flatMap((node) => scriptDoubt(node) ?? []))
  }

  static async open(contents: FileContents): Promise<OpenWorkflow> {
    const found = await workflowOf(contents)
    const repaired = repairWorkflow(found.workflow)
    const graph = new LGraph(repaired.workflow)
    const notes = [...found.notes, ...repaired.notes, ...inspectGraph(graph).notes]
    return new OpenWorkflow(
      contents,
      graph,
      notes.map(({ message }) => message),
    )
  }

  /** This workflow, or the prompt embedded beside it where only that can be trusted. */
  async toCompile(): Promise<OpenWorkflow> {
    const { prompt, warnings = [] } = this.contents
    if (this.givenPrompt) {
      // Not the notes on what the graph cannot show of a prompt: that is sent all the same.
      this.notes = [...warnings, ...inspectGraph(this.graph).notes.map(({ message }) => message)]
      return this
    }
    // An unknown node that the embedded prompt lacks exists only in a pack's script.
    const unsound = this.foreignNodes.filter(
      ({ id, pack, sign, lacksNames }) => sign || (!pack && (lacksNames || !prompt?.[id])),
    )
    if (!prompt || !unsound.length) return this
    const warning = say('embeddedPrompt', { types: listOf(unsound.map(({ type }) => type)) })
    return (await OpenWorkflow.open({ prompt, warnings: [warning] })).toCompile()
  }

  get givenPrompt(): Prompt | undefined {
    return this.contents.workflow ? undefined : this.contents.prompt
  }

  async assign(key: string, value: unknown): Promise<InputAddress> {
    const address = await this.calls.assign(key, value)
    this.assignedInputs.push(address)
    return address
  }

  /** @param swept The inputs that have other values for the moment. */
  async compile(swept: readonly InputAddress[] = []): Promise<Prompt> {
    const assigned = [...this.assignedInputs, ...swept]
    const prompt = await compilePrompt(this.graph)
    // A prompt is compiled already: its braces are literal, and scripts have added their inputs.
    for (const [id, { inputs }] of Object.entries(this.givenPrompt ?? {})) {
      if (!Object.hasOwn(prompt, id)) continue
      for (const name of Object.keys(inputs)) {
        if (!isAmong(assigned, id, name)) copyValue(inputs, name, prompt[id].inputs)
      }
    }
    return prompt
  }

  makeBatch({ name, sweep }: JobOrder, api: ComfyApi, signal?: AbortSignal): Promise<Batch> {
    const { graph } = this
    return makeRuns(
      { name, title: sweep?.title, runs: sweep?.cells ?? 1 },
      {
        graph,
        api,
        graphToPrompt: async (swept) => ({
          output: await this.compile(swept),
          workflow: graph.serialize(),
        }),
        hasExtensions: false,
        signal,
      },
    )
  }
}
