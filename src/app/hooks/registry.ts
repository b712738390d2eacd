import { LGraphNode, type LGraph } from '@/graph'
import { expectDamage, mendGraph, mendNode } from '@/graph/node/damage'
import { t } from '@/stores/text/i18n'
import { usePacks, type PackRecord } from '@/stores/nodes/packs'
import { callAsPack, packIn } from './blame'
import { applyDeclarations } from './declarations'
import type { Extension, Hooks } from './Extension'
import { reportFailure } from './failures'

/** How long the editor waits for a hook. It waits only once for the same one. */
const PATIENCE_SECONDS = 5

/** Called once, at start-up. `beforeRegisterNodeDef` is too, for each type. */
const START_UP_HOOKS = new Set<keyof Hooks>([
  'init',
  'getCustomWidgets',
  'registerCustomNodes',
  'beforeRegisterVueAppNodeDefs',
  'setup',
])
/** In these, packs go through the whole graph and change its nodes. */
const GRAPH_HOOKS = new Set<keyof Hooks>(['afterConfigureGraph', 'afterLoadGraph'])

type Invoke = (args: unknown[]) => unknown

/** Fails as the first of them did, but only when the rest have ended too. */
async function allEnded(results: unknown[]): Promise<unknown[]> {
  try {
    return await Promise.all(results)
  } catch (error) {
    await Promise.allSettled(results)
    throw error
  }
}

/** The extensions, and the calling of their hooks. One that fails or hangs holds up nothing. */
export class ExtensionRegistry {
  /** The objects as they were given: extensions read and patch each other. */
  readonly all: Extension[] = []
  private readonly packs = new WeakMap<Extension, PackRecord>()
  private readonly unsettled = new WeakMap<Promise<unknown>, Extension>()
  private readonly givenUp = new Set<string>()

  /** The start-up hooks that have been called, with the arguments of each call. */
  private readonly passed = new Map<keyof Hooks, unknown[][]>()
  /** Those that came late get the start-up hooks from `replay`, so that their order holds. */
  private readonly behind = new Set<Extension>()
  /** Resolves when every extension that has come late so far is up to date. */
  caughtUp = Promise.resolve()

  constructor(
    private readonly app: { graph: LGraph },
    private readonly catchUp: (late: Extension, turn: Promise<void>) => Promise<void>,
  ) {}

  register(extension: Extension): void {
    if (!extension.name) throw new Error(t('app.extensionNeedsName'))
    if (this.all.some(({ name }) => name === extension.name)) {
      throw new Error(t('app.extensionTwice', { name: extension.name }))
    }
    expectDamage()
    this.all.push(extension)
    this.packs.set(
      extension,
      Object.assign(usePacks().recordOf(packIn(new Error().stack) ?? extension.name), {
        isLoaded: true,
      }),
    )
    applyDeclarations(extension, (error, where) => this.report(extension, where, error))
    if (!this.passed.size) return
    this.behind.add(extension)
    this.caughtUp = this.catchUp(extension, this.caughtUp).catch((error: unknown) =>
      this.report(extension, 'setup', error),
    )
  }

  /** Calls the start-up hooks that have passed, in their order, on one extension. */
  async replay(
    extension: Extension,
    take: (hook: keyof Hooks, result: unknown) => void,
  ): Promise<void> {
    for (const [hook, calls] of this.passed) {
      const called = this.withEach(hook, (invoke) => allEnded(calls.map(invoke)), [extension])
      const [results] = await this.wait(hook, called)
      take(hook, (results as unknown[] | undefined)?.[0])
    }
    this.behind.delete(extension)
  }

  callOne<Name extends keyof Hooks>(
    extension: Extension,
    hook: Name,
    ...args: Parameters<Hooks[Name]>
  ): void {
    this.withEach(hook, (invoke) => invoke(args), [extension])
  }

  /** Calls a hook on every extension that has it. An asynchronous one gives a promise that never rejects. */
  call<Name extends keyof Hooks>(hook: Name, ...args: Parameters<Hooks[Name]>): unknown[] {
    if (START_UP_HOOKS.has(hook)) this.passed.set(hook, [args])
    // Before too, so that no pack is blamed for what was there already.
    this.mendAround(hook, args[0] instanceof LGraphNode ? args[0] : undefined)
    return this.withEach(hook, (invoke) => invoke(args))
  }

  callAndWait<Name extends keyof Hooks>(
    hook: Name,
    ...args: Parameters<Hooks[Name]>
  ): Promise<unknown[]> {
    return this.wait(hook, this.call(hook, ...args))
  }

  /** For thousands of calls: each extension gets all of them in one go, and is waited for once. */
  async callManyAndWait<Name extends keyof Hooks>(
    hook: Name,
    calls: Parameters<Hooks[Name]>[],
  ): Promise<void> {
    this.passed.set(hook, calls)
    await this.wait(
      hook,
      this.withEach(hook, (invoke) => allEnded(calls.map(invoke))),
    )
  }

  private withEach(
    hook: keyof Hooks,
    use: (invoke: Invoke) => unknown,
    only?: Extension[],
  ): unknown[] {
    const results: unknown[] = []
    for (const extension of only ?? this.all) {
      const method = extension[hook] as ((...given: unknown[]) => unknown) | undefined
      const awaitsReplay = !only && this.behind.has(extension) && this.passed.has(hook)
      if (typeof method !== 'function' || awaitsReplay) continue
      const pack = this.packs.get(extension)
      const start = performance.now()
      const result = use((args) => {
        const node = args[0] instanceof LGraphNode ? args[0] : undefined
        const { prototype } =
          hook === 'beforeRegisterNodeDef' ? (args[0] as typeof LGraphNode) : LGraphNode
        return callAsPack(pack?.name ?? extension.name, node ?? prototype, () => {
          try {
            return method.call(extension, ...args, this.app)
          } catch (error) {
            return this.report(extension, hook, error)
          } finally {
            this.mendAround(hook, node)
          }
        })
      })
      results.push(result instanceof Promise ? this.follow(result, extension, hook) : result)
      if (pack) pack.hookMs += performance.now() - start
    }
    return results
  }

  private mendAround(hook: keyof Hooks, node?: LGraphNode): void {
    if (node) mendNode(node)
    else if (GRAPH_HOOKS.has(hook)) mendGraph(this.app.graph)
  }

  /** Waits for what calls of a hook returned, but not for ever. What is late is left out. */
  async wait(hook: keyof Hooks, results: unknown[]): Promise<unknown[]> {
    const extensionOf = (result: unknown): Extension | undefined =>
      result instanceof Promise ? this.unsettled.get(result) : undefined
    const awaited = results.filter(
      (result) => !this.givenUp.has(`${extensionOf(result)?.name} ${hook}`),
    )
    let timer: ReturnType<typeof setTimeout> | undefined
    const late = new Promise<void>(
      (resolve) => (timer = setTimeout(resolve, PATIENCE_SECONDS * 1000)),
    )
    const values = await Promise.race([Promise.all(awaited), late])
    clearTimeout(timer)
    if (values) return values

    for (const extension of new Set(awaited.flatMap((result) => extensionOf(result) ?? []))) {
      this.givenUp.add(`${extension.name} ${hook}`)
      this.report(extension, hook, new Error(t('app.hookHangs', { seconds: PATIENCE_SECONDS })))
    }
    return Promise.all(awaited.filter((result) => !extensionOf(result)))
  }

  private follow(result: Promise<unknown>, extension: Extension, hook: string): Promise<unknown> {
    const followed: Promise<unknown> = result.then(
      (value) => (this.unsettled.delete(followed), value),
      (error: unknown) => (this.unsettled.delete(followed), this.report(extension, hook, error)),
    )
    this.unsettled.set(followed, extension)
    return followed
  }

  private report(extension: Extension, where: string, error: unknown): void {
    reportFailure(error, where, this.packs.get(extension)?.name ?? extension.name)
  }
}
