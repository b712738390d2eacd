import { watch, type Ref } from 'vue'
import { DetachedContents } from '@/graph/DetachedContents'
import type { WorkflowDocument } from './documents'
import { useEditor } from '../editor'
import { useNodeDefs } from '../nodes/nodeDefs'
import { usePacks } from '../nodes/packs'
import { useSettings } from '../settings/settings'

const MAX_TABS = 4

/**
 * Keeps the nodes of the inactive tabs that were last in front, so that going back loads nothing.
 * Not where there are extensions: they count on hearing of each node as it is made and removed.
 */
export class NodeCache {
  /** The one that was left longest ago comes first. */
  private readonly cached = new Map<WorkflowDocument, DetachedContents>()

  constructor(open: Readonly<Ref<readonly WorkflowDocument[]>>) {
    watch(open, () => this.discard((document) => !open.value.includes(document)))
    // Nodes made now might differ from those in the cache.
    const discardAll = (): void => this.discard(() => true)
    watch(() => [useNodeDefs().byName, usePacks().records], discardAll, { flush: 'sync' })
    useSettings().changed.on(discardAll)
  }

  has(document: WorkflowDocument): boolean {
    return this.cached.has(document)
  }

  /** Takes the graph's contents, which are this document's. */
  keep(document: WorkflowDocument): void {
    if (usePacks().records.length) return
    this.cached.set(document, new DetachedContents(useEditor().graph))
    const [oldest] = this.cached.keys()
    if (this.cached.size > MAX_TABS) this.discard((each) => each === oldest)
  }

  take(document: WorkflowDocument): DetachedContents | undefined {
    const contents = this.cached.get(document)
    this.cached.delete(document)
    return contents
  }

  private discard(isMeant: (document: WorkflowDocument) => boolean): void {
    for (const document of this.cached.keys()) if (isMeant(document)) this.take(document)?.discard()
  }
}
