/** What the library and an editor with no window say to each other. */
import type { FileContents } from '@/workflow/files'
import type { ForeignNode } from '@/workflow/foreignNodes'
import type { GraphCalls } from '@/workflow/graphCalls'
import type { InputValue } from '@/workflow/sweep/withValues'
import type { PromptRequest } from './protocol'

/** The library sets this global before the page loads, and the editor adds `answer` to it. */
export const HEADLESS_GLOBAL = 'weftHeadless'

export interface HeadlessPort {
  /** The arguments and the `Answer` are exact JSON, so that large integers keep their digits. */
  answer?(name: keyof EditorCalls, args: string): Promise<string>
}

export type Answer = { value?: unknown } | { error: string; isOfWorkflow: boolean }

export interface PackState {
  name: string
  isLoaded: boolean
  failures: { where: string; message: string }[]
}

export interface EditorCalls extends GraphCalls {
  /** Takes the place of the workflow that was open. */
  open(contents: FileContents): Promise<{ notes: string[]; foreignNodes: ForeignNode[] }>
  /** Presses Run, and keeps the jobs in place of the outbox. Resolves to their number. */
  makeJobs(sweep?: { title: string; cells: InputValue[][] }): Promise<number>
  requestAt(index: number): Promise<PromptRequest>
  packs(): Promise<PackState[]>
}
