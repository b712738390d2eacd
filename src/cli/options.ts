import { homedir } from 'node:os'
import { join } from 'node:path'
import { InvalidArgumentError } from 'commander'

/** Where ComfyUI listens unless it is told otherwise. */
export const LOCAL_COMFYUI = new URL('http://127.0.0.1:8188')

export function parsePort(text: string): number {
  if (/^\d+$/.test(text) && Number(text) <= 65535) return Number(text)
  throw new InvalidArgumentError('A port is a number from 0 to 65535.')
}

/** An empty host would listen on every address, and an empty folder is the current one. */
export function parseNonEmpty(text: string): string {
  if (text.trim()) return text
  throw new InvalidArgumentError('It must not be empty.')
}

/** Its error is not commander's, which would repeat the argument and any password in it. */
export function parseBackend(text: string): URL {
  const url = URL.parse(text.includes('://') ? text : `http://${text}`)
  if (url?.protocol === 'http:' || url?.protocol === 'https:') return url
  throw new Error('--backend takes an http or https URL, such as http://gpu-box:8188.')
}

export function defaultDataFolder(): string {
  const { LOCALAPPDATA, XDG_DATA_HOME } = process.env
  if (process.platform === 'win32') return join(LOCALAPPDATA || homedir(), 'Weft')
  if (process.platform === 'darwin') return join(homedir(), 'Library/Application Support/Weft')
  return join(XDG_DATA_HOME || join(homedir(), '.local/share'), 'weft')
}
