import type { LGraphNode, NodeId, Widget } from '@/graph'
import { addressOf, type NodeAddress } from '@/graph/NodeAddress'
import type { WorkflowDocument } from '../documents/documents'
import { holdDocument, type DocumentHandle } from '../documents/handle'

/** The widget that a file is meant for, named so that it can be found after a tab switch. */
export interface UploadTarget {
  handle: DocumentHandle
  node: NodeAddress
  widgetName: string
}

export interface PendingUpload {
  /** The id of the workflow, or of the subgraph that holds the node. */
  graphId: string
  nodeId: NodeId
  widgetName: string
  /** What the widget will get. Rejects if the upload fails or is cancelled. */
  value: Promise<string>
}

/** For each widget, only the newest. */
const pending = new WeakMap<WorkflowDocument, Map<string, PendingUpload>>()

/** Call it before the first `await`, while the node is in the tab that is in front. */
export function targetOf(
  node: LGraphNode,
  { name }: Widget,
  handle = holdDocument(),
): UploadTarget {
  return { handle, node: addressOf(node), widgetName: name }
}

/** The uploads whose widgets do not have their values yet. */
export function uploadsUnderWay(document: WorkflowDocument): PendingUpload[] {
  return [...(pending.get(document)?.values() ?? [])]
}

/** Lists the upload until `deliver` is done with it. A newer one for the widget takes its place. */
export async function trackUpload(
  { handle: { document }, node: { graphId, nodeId }, widgetName }: UploadTarget,
  value: Promise<string>,
  deliver: (value: string) => Promise<unknown>,
): Promise<void> {
  const uploads = pending.get(document) ?? new Map<string, PendingUpload>()
  const [key, upload] = [
    `${graphId} ${nodeId} ${widgetName}`,
    { graphId, nodeId, widgetName, value },
  ]
  pending.set(document, uploads.set(key, upload))
  // The starter workflow must not give way to another while it waits for its file.
  document.isDisposable = false
  try {
    const arrived = await value
    if (uploads.get(key) === upload) await deliver(arrived)
  } finally {
    if (uploads.get(key) === upload) uploads.delete(key)
  }
}
