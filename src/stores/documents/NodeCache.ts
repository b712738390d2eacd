import { watch, type Ref } from 'vue'
import { ParkedContents } from '@/graph/ParkedContents'
import type { WorkflowDocument } from './documents'
import { useEditor } from '../editor'
import { useNodeDefs } from '../nodes/nodeDefs'
import { usePacks } from '../nodes/packs'
import { useSettings } from '../settings/settings'

const MAX_PARKED = 4

/**
 * Keeps the nodes of the tabs that were last in front, so that going back loads nothing. Not where
 * there are extensions: they count on hearing of each node as it is made and removed.
 */
export class Parking {
  /** The one that was left longest ago comes first. */
  private readonly parked = new Map<WorkflowDocument, ParkedContents>()

  constructor(open: Readonly<Ref<readonly WorkflowDocument[]>>) {
    watch(open, () => this.discard((document) => !open.value.includes(document)))
    // Nodes made now might differ from those that are parked.
    const discardAll = (): void => this.discard(() => true)
    watch(() => [useNodeDefs().byName, usePacks().records], discardAll, { flush: 'sync' })
    useSettings().changed.on(discardAll)
  }

  has(document: WorkflowDocument): boolean {
    return this.parked.has(document)
  }

  /** Takes the graph's contents, which are this document's. */
  park(document: WorkflowDocument): void {
    if (usePacks().records.length) return
    this.parked.set(document, new ParkedContents(useEditor().graph))
    const [oldest] = this.parked.keys()
    if (this.parked.size > MAX_PARKED) this.discard((each) => each === oldest)
  }

  take(document: WorkflowDocument): ParkedContents | undefined {
    const contents = this.parked.get(document)
    this.parked.delete(document)
    return contents
  }

  private discard(isMeant: (document: WorkflowDocument) => boolean): void {
    for (const document of this.parked.keys()) if (isMeant(document)) this.take(document)?.discard()
  }
}
