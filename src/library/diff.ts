import { diffOutlines, outlineOf, type WorkflowDiff } from '@/workflow/diff'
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
  const contents = [await readSource(before), await readSource(after)]
  return withNodeTypes(await findDefinitions(options), async () => {
    const [from, to] = await Promise.all(contents.map((each) => OpenWorkflow.open(each)))
    return diffOutlines(outlineOf(from.graph), outlineOf(to.graph))
  })
}
