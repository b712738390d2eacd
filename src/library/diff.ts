import { diffOutlines, outlineOf, type WorkflowDiff } from '@/workflow/diff'
import type { FileContents } from '@/workflow/files'
import { findDefinitions } from './definitions'
import { withNodeTypes } from './nodeTypes'
import { OpenWorkflow } from './OpenWorkflow'
import { readSource } from './readSource'
import type { DefinitionOptions, Source } from './types'

/** What changed from one workflow to another: nodes, links and values. */
export async function diff(
  before: Source,
  after: Source,
  options: DefinitionOptions = {},
): Promise<WorkflowDiff> {
  return diffContents([await readSource(before), await readSource(after)], options)
}

export async function diffContents(
  contents: [before: FileContents, after: FileContents],
  options: DefinitionOptions,
): Promise<WorkflowDiff> {
  return withNodeTypes(await findDefinitions(options), async () => {
    const [from, to] = await Promise.all(contents.map((each) => OpenWorkflow.open(each)))
    return diffOutlines(outlineOf(from.graph), outlineOf(to.graph))
  })
}
