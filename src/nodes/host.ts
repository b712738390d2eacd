import type { LGraphNode, Widget } from '@/graph'

/** `isForRun` is false where the prompt is made for another reason, such as an export. */
export type Capture = (node: LGraphNode, widget: Widget, isForRun: boolean) => Promise<unknown>

/** What nodes need from whatever they run in. */
export interface NodeHost {
  /** Passed on to widget factories, as extensions expect. */
  app: unknown
  /** Called once a node from a server definition has its slots and widgets. */
  nodeCreated(node: LGraphNode): void
  /** Lets the user upload a file for a combo that has `options.upload`. */
  chooseFile(node: LGraphNode, combo: Widget): void
  /** Lets the user upload the textures and materials of a combo's 3D model. */
  chooseResources(node: LGraphNode, combo: Widget): void
  /** By widget type, what makes the value to send where that takes a browser, as with a webcam. */
  captures: Record<string, Capture | undefined>
  /** The parsed answer to a GET of `route`: a list, or an object that holds one. */
  fetchOptions(route: string): Promise<unknown>
  /** For a painting that is still on its way to the server: resolves once it is there. */
  pendingUpload(value: unknown): Promise<void> | undefined
  /** Whether seeds change before a run is queued, or after. */
  controlMode(): 'before' | 'after'
}

export let nodeHost: Readonly<Omit<NodeHost, 'pendingUpload'>> & Pick<NodeHost, 'pendingUpload'>

export function provideNodeHost(host: NodeHost): void {
  nodeHost = host
}
