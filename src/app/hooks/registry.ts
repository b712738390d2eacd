import { t } from '@/stores/text/i18n'
import { usePacks, type PackRecord } from '@/stores/nodes/packs'
import { packIn, reportFailure } from './blame'
import { applyDeclarations } from './declarations'
import type { Extension, Hooks } from './Extension'

/** How long the editor waits for a hook. It waits only once for the same one. */
const PATIENCE_SECONDS = 5

type Invoke = (args: unknown[]) => unknown

/** Fails as the first of them did, but only when the rest have ended too. */
async function allEnded(results: unknown[]): Promise<void> {
  try {
    await Promise.all(results)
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

  constructor(private readonly app: unknown) {}

  register(extension: Extension): void {
    if (!extension.name) throw new Error(t('app.extensionNeedsName'))
    if (this.all.some(({ name }) => name === extension.name)) {
      throw new Error(t('app.extensionTwice', { name: extension.name }))
    }
    this.all.push(extension)
    this.packs.set(
      extension,
      Object.assign(usePacks().recordOf(packIn(new Error().stack) ?? extension.name), {
        isLoaded: true,
      }),
    )
    applyDeclarations(extension, (error, where) => this.report(extension, where, error))
  }

  /** Calls a hook on every extension that has it. An asynchronous one gives a promise that never rejects. */
  call<Name extends keyof Hooks>(hook: Name, ...args: Parameters<Hooks[Name]>): unknown[] {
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
    await this.wait(
      hook,
      this.withEach(hook, (invoke) => allEnded(calls.map(invoke))),
    )
  }

  private withEach(hook: keyof Hooks, use: (invoke: Invoke) => unknown): unknown[] {
    const results: unknown[] = []
    for (const extension of this.all) {
      const method = extension[hook] as ((...given: unknown[]) => unknown) | undefined
      if (typeof method !== 'function') continue
      const start = performance.now()
      const result = use((args) => {
        try {
          return method.call(extension, ...args, this.app)
        } catch (error) {
          return this.report(extension, hook, error)
        }
      })
      results.push(result instanceof Promise ? this.follow(result, extension, hook) : result)
      const pack = this.packs.get(extension)
      if (pack) pack.hookMs += performance.now() - start
    }
    return results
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
