import { LGraph } from '@/graph'
import { copyValue } from '@/base/exactJson'
import { PlaceholderNode } from '@/graph/PlaceholderNode'
import { isUnnamedKey } from '@/graph/widgets/savedValues'
import { compilePrompt, inspectGraph, repairWorkflow, workflowOf, type Prompt } from '@/workflow'
import { assign } from '@/workflow/assign'
import { isAmong, type InputAddress } from '@/workflow/assign/findInput'
import { runningNodes } from '@/workflow/check/runningNodes'
import type { FileContents } from '@/workflow/files'
import { scriptDoubt } from './packScripts'
import { about, listOf, say } from './say'
import type { Assignments } from './types'

/** Even an empty text counts: a prompt without it would be refused. */
export const lacksNames = ({ widgets = [] }: PlaceholderNode): boolean =>
  widgets.some(({ name, value }) => isUnnamedKey(name) && value != null)

/** A file, opened as the editor would. Use it within `withNodeTypes`. */
export class OpenWorkflow {
  /** The nodes that would run and have no definition. */
  readonly unknownNodes: PlaceholderNode[] = []
  readonly assignedValues = new Set<unknown>()
  private readonly assignedInputs: InputAddress[] = []
  /** The types of the nodes that the workflow alone cannot be trusted to compile. */
  private readonly unsoundTypes = new Set<string>()

  private constructor(
    private readonly contents: FileContents,
    readonly graph: LGraph,
    /** What was repaired, or is in doubt. */
    public notes: string[],
  ) {
    for (const running of runningNodes(graph)) {
      const { id, node } = running
      const doubt = this.givenPrompt ? undefined : scriptDoubt(running)
      if (doubt) {
        notes.push(doubt)
        this.unsoundTypes.add(node.type)
      }
      if (!(node instanceof PlaceholderNode)) continue
      this.unknownNodes.push(node)
      // A node that the embedded prompt lacks exists only in a pack's script.
      if (lacksNames(node) || !contents.prompt?.[id]) this.unsoundTypes.add(node.type)
    }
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

  /** Opens the workflow, or the prompt embedded beside it where only that can be trusted. */
  static async openToCompile(contents: FileContents): Promise<OpenWorkflow> {
    const opened = await OpenWorkflow.open(contents)
    if (opened.givenPrompt) {
      // Not the notes on what the graph cannot show of a prompt: that is sent all the same.
      const doubts = inspectGraph(opened.graph).notes.map(({ message }) => message)
      opened.notes = [...(contents.warnings ?? []), ...doubts]
    } else if (contents.prompt && opened.unsoundTypes.size) {
      const warnings = [say('embeddedPrompt', { types: listOf(opened.unsoundTypes) })]
      return OpenWorkflow.openToCompile({ prompt: contents.prompt, warnings })
    }
    return opened
  }

  /** The file's prompt, if the graph was rebuilt from it. */
  get givenPrompt(): Prompt | undefined {
    return this.contents.workflow ? undefined : this.contents.prompt
  }

  /** In order, so that a dynamic combo's choice can bring the input that is set next. */
  async set(assignments: Assignments = {}): Promise<void> {
    const pairs = Symbol.iterator in assignments ? assignments : Object.entries(assignments)
    for (const [key, value] of pairs as Iterable<readonly [string, unknown]>) {
      this.assignedInputs.push(await about(key, () => assign(this.graph, key, value)))
      this.assignedValues.add(value)
    }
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
}
