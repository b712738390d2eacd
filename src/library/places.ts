/** Where Weft looks when it is not told: for its data, its editor, and for a ComfyUI. */
import { createRequire } from 'node:module'
import { homedir } from 'node:os'
import { dirname, join } from 'node:path'
import { BackendUrl } from '@/server/backendAddress'
import { fault } from './say'
import type { ServerOptions } from './types'

/** Where ComfyUI listens unless it is told otherwise. */
const USUAL_COMFYUI = 'http://127.0.0.1:8188'

function httpUrl(text: string): URL | undefined {
  const url = URL.parse(/^[^?]*:\/\//.test(text) ? text : `http://${text}`)
  return url?.protocol === 'http:' || url?.protocol === 'https:' ? url : undefined
}

/** Its error does not repeat the text, which may hold a password. */
export function parseBackend(text: string | URL): URL {
  const url = httpUrl(String(text))
  if (!url) throw fault('badBackend')
  return url
}

/** The backend that the options name. Headers go to no other, since they hold secrets. */
export function namedBackend({ backend, headers }: ServerOptions): URL | undefined {
  if (backend === undefined && headers) throw fault('headersNeedBackend')
  if (backend === undefined) return undefined
  const url = parseBackend(backend)
  try {
    return new BackendUrl(url, Object.fromEntries(new Headers(headers)))
  } catch {
    // The cause would repeat the value.
    throw fault('badHeader')
  }
}

export function localComfyUI(): URL {
  const url = httpUrl(process.env.WEFT_COMFYUI || USUAL_COMFYUI)
  if (!url) throw fault('badLocalAddress')
  return url
}

/** The built editor, in this package. */
export const editorFolder = (): string =>
  join(dirname(createRequire(import.meta.url).resolve('weft/package.json')), 'dist')

export function defaultDataFolder(): string {
  const { LOCALAPPDATA, XDG_DATA_HOME } = process.env
  if (process.platform === 'win32') return join(LOCALAPPDATA || homedir(), 'Weft')
  if (process.platform === 'darwin') return join(homedir(), 'Library/Application Support/Weft')
  return join(XDG_DATA_HOME || join(homedir(), '.local/share'), 'weft')
}
