import type { LGraphNode, SerializedGraph } from '@/graph'
import type { ComfyNodeClass, NodeDef, NodeDefs, WidgetFactory } from '@/nodes'
import { t } from '@/stores/i18n'
import { useToasts } from '@/stores/toasts'

/** The hooks, in the order in which they first run. Each also gets `app` as its last argument. */
export interface Hooks {
  /** The graph and the canvas exist. No node type is registered yet. */
  init(): unknown
  /** May add to the server's definitions, or change them. */
  addCustomNodeDefs(defs: NodeDefs): unknown
  /** Returns widget factories by input type. */
  getCustomWidgets(): Record<string, WidgetFactory> | Promise<Record<string, WidgetFactory>>
  /** Once for each of the server's node types. */
  beforeRegisterNodeDef(nodeClass: ComfyNodeClass, def: NodeDef): unknown
  registerCustomNodes(): unknown
  /** The editor is ready, but for its first workflow. */
  setup(): unknown
  /** May change the workflow that is about to open. */
  beforeConfigureGraph(workflow: SerializedGraph, missingTypes: string[]): unknown
  /** A node has its slots and widgets, but no id and no saved values. */
  nodeCreated(node: LGraphNode): unknown
  /** Once for each node of a workflow that has opened. */
  loadedGraphNode(node: LGraphNode): unknown
  afterConfigureGraph(missingTypes: string[]): unknown
}

export interface Extension extends Partial<Hooks> {
  name: string
}

/** The extensions, and the calling of their hooks. One that fails is reported once, and skipped. */
export class ExtensionRegistry {
  /** The objects as they were given: extensions read and patch each other. */
  readonly all: Extension[] = []
  private readonly reported = new Set<string>()

  constructor(private readonly app: unknown) {}

  register(extension: Extension): void {
    if (!extension.name) throw new Error(t('app.extensionNeedsName'))
    if (this.all.some(({ name }) => name === extension.name)) {
      throw new Error(t('app.extensionTwice', { name: extension.name }))
    }
    this.all.push(extension)
  }

  /** Calls a hook on every extension that has it. An asynchronous one gives a promise that never rejects. */
  call<Name extends keyof Hooks>(hook: Name, ...args: Parameters<Hooks[Name]>): unknown[] {
    return this.all.flatMap((extension) => {
      const method = extension[hook] as ((...given: unknown[]) => unknown) | undefined
      if (typeof method !== 'function') return []
      const report = (error: unknown): void => this.report(extension, hook, error)
      try {
        const result = method.call(extension, ...args, this.app)
        return [result instanceof Promise ? result.catch(report) : result]
      } catch (error) {
        report(error)
        return []
      }
    })
  }

  callAndWait<Name extends keyof Hooks>(
    hook: Name,
    ...args: Parameters<Hooks[Name]>
  ): Promise<unknown[]> {
    return Promise.all(this.call(hook, ...args))
  }

  private report({ name }: Extension, hook: string, error: unknown): void {
    if (this.reported.has(`${name} ${hook}`)) return
    this.reported.add(`${name} ${hook}`)
    console.error(error)
    useToasts().fail(t('app.hookFailed', { name, hook }), error)
  }
}
