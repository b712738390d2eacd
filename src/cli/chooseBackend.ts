import { resolve } from 'node:path'
import { namedBackend } from '@/library/places'
import { probeLimits, startEngine } from '@/library/servers'
import type { ServerOptions } from '@/library/types'
import type { Backend } from '@/server/Backend'
import { labelOf, probe } from '@/server/backendAddress'
import { createProxy } from '@/server/proxy'

export interface BackendOptions extends ServerOptions {
  data: string
}

export interface Choice {
  backend: Backend
  /** One line that tells the user what was chosen. */
  summary: string
  /** The ComfyUI behind the proxy. The engine has none. */
  url?: URL
  unreachable?: boolean
}

/** The backend that the flags name, else the ComfyUI at `local` if one answers, else the engine. */
export async function chooseBackend(options: BackendOptions, local: URL): Promise<Choice> {
  const named = namedBackend(options)
  const limits = probeLimits(options)
  if (!options.engine) {
    const url = named ?? local
    const problem = await probe(url, limits)
    if (!problem)
      return {
        backend: createProxy(url, options.timeout),
        url,
        summary: `Using ComfyUI at ${labelOf(url)}.`,
      }
    if (named) {
      const summary = `Cannot reach ComfyUI at ${labelOf(url)}: ${problem}. The editor will connect once it answers.`
      return { backend: createProxy(url, options.timeout), url, summary, unreachable: true }
    }
  }
  const data = resolve(options.data)
  const reason = options.engine ? '' : `No ComfyUI answers at ${labelOf(local)}. `
  return {
    backend: await startEngine(data),
    summary: `${reason}Using the built-in engine, with its files in ${data}.`,
  }
}
