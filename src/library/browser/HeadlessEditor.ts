import { randomUUID } from 'node:crypto'
import { chromium, type Browser, type Page } from 'playwright-core'
import { HEADLESS_GLOBAL, type Answer, type EditorCalls, type HeadlessPort } from '@/api/headless'
import { deferred, unlessAborted } from '@/base/deferred'
import { parseJson, stringifyJson } from '@/base/exactJson'
import { messageOf } from '@/base/messages'
import { DEFAULT_TIMEOUT_SECONDS, type RequestLimits } from '@/server/BackendTransport'
import { createProxy } from '@/server/proxy'
import { readOnly } from '@/server/readOnly'
import { startServer, type RunningServer } from '@/server/server'
import { WorkflowError } from '@/workflow'
import { editorFolder } from '../places'
import { fault, say } from '../say'

const LAUNCH_PATIENCE_MS = 30_000
/** Small, since every frame is painted with no GPU. */
const VIEWPORT = { width: 800, height: 500 }

/** Every other address goes to the gateway as a proxy, which it refuses to be. */
const confinedTo = ({ host, hostname }: URL): string[] => [
  `--proxy-server=http://${host}`,
  `--proxy-bypass-list=<-loopback>;${host}`,
  `--host-resolver-rules=MAP * ~NOTFOUND, EXCLUDE ${hostname}`,
  '--force-webrtc-ip-handling-policy=disable_non_proxied_udp',
  '--webrtc-ip-handling-policy=disable_non_proxied_udp',
  '--disable-quic',
]

/** Playwright's messages go on with its log. */
const causeIn = (error: unknown): string =>
  messageOf(error)
    .split('\n')[0]
    .replace(/^\w+\.\w+: /, '')

/** The real editor and a backend's scripts, in a browser with no window and a fresh profile. */
export class HeadlessEditor {
  /** The paths to which the page has tried to write. */
  readonly refusedWrites: string[] = []
  private gateway?: RunningServer
  private launching?: Promise<Browser>
  private page!: Page
  private closing?: Promise<void>

  get isClosed(): boolean {
    return this.closing !== undefined
  }

  /** Its error says only why the browser did not start. Close it all the same. */
  async start(executablePath: string, backend: URL, limits: RequestLimits): Promise<void> {
    this.gateway = await startServer({
      host: '127.0.0.1',
      port: 0,
      root: editorFolder(),
      // The gateway adds the backend's credentials, so other users of this machine are kept out.
      token: randomUUID(),
      backend: readOnly(createProxy(backend, limits.timeout), (path) =>
        this.refusedWrites.push(path),
      ),
    })
    const url = new URL(this.gateway.url)
    this.launching = chromium.launch({
      executablePath,
      args: confinedTo(url),
      // Chromium has none for root.
      chromiumSandbox: process.getuid?.() !== 0,
      timeout: LAUNCH_PATIENCE_MS,
      // Signals are the program's own affair. The browser ends when its pipe closes.
      handleSIGINT: false,
      handleSIGTERM: false,
      handleSIGHUP: false,
    })
    try {
      await unlessAborted(this.openPage(await this.launching, url), limits.signal)
    } catch (cause) {
      const lacksSandbox = /sandboxing failed|no usable sandbox/i.test(messageOf(cause))
      throw new Error(lacksSandbox ? say('noSandbox') : causeIn(cause), { cause })
    }
  }

  /** @param limits The timeout is for the whole call. One that is given up ends the editor. */
  async call<Name extends keyof EditorCalls>(
    name: Name,
    args: Parameters<EditorCalls[Name]>,
    { timeout = DEFAULT_TIMEOUT_SECONDS, signal }: RequestLimits,
  ): Promise<Awaited<ReturnType<EditorCalls[Name]>>> {
    const overdue = deferred<never>()
    const giveUp = (): void => overdue.reject(fault('editorHangs', { seconds: timeout }))
    const timer = setTimeout(giveUp, timeout * 1000)
    let answer: Answer
    try {
      const asking = Promise.race([this.ask(name, stringifyJson(args)), overdue.promise])
      answer = parseJson(await unlessAborted(asking, signal)) as Answer
    } catch (error) {
      await this.close()
      signal?.throwIfAborted()
      throw error instanceof WorkflowError ? error : fault('editorLost', { cause: causeIn(error) })
    } finally {
      clearTimeout(timer)
    }
    if (!('error' in answer)) return answer.value as Awaited<ReturnType<EditorCalls[Name]>>
    if (answer.isOfWorkflow) throw new WorkflowError(answer.error)
    throw fault('editorFailed', { cause: answer.error })
  }

  close(): Promise<void> {
    return (this.closing ??= (async () => {
      await this.launching?.then((browser) => browser.close()).catch(() => {})
      await this.gateway?.close()
    })())
  }

  private async openPage(browser: Browser, url: URL): Promise<void> {
    this.page = await browser.newPage({
      viewport: VIEWPORT,
      locale: 'en-US',
      acceptDownloads: false,
    })
    await this.page.addInitScript(`window.${HEADLESS_GLOBAL} = {}`)
    const response = await this.page.goto(url.href, { waitUntil: 'domcontentloaded' })
    if (!response?.ok()) throw new Error(await response?.text())
  }

  private ask(name: keyof EditorCalls, args: string): Promise<string> {
    return this.page.evaluate(
      async ([global, name, args]) => {
        const port = Reflect.get(globalThis, global) as HeadlessPort
        while (!port.answer) await new Promise((resolve) => setTimeout(resolve, 20))
        return port.answer(name, args)
      },
      [HEADLESS_GLOBAL, name, args] as const,
    )
  }
}
