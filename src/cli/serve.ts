import { statSync } from 'node:fs'
import { Command, InvalidArgumentError, Option } from 'commander'
import { messageOf } from '@/base/messages'
import { editorFolder, localComfyUI } from '@/library/places'
import { clientOf } from '@/server/backendAddress'
import { codeOf } from '@/server/errors'
import { isLoopback } from '@/server/guard'
import type { BackendOptions } from './chooseBackend'
import { cachingDefinitions } from './cachingDefinitions'
import { parseMegabytes, parseNonEmpty, parsePort, withServerOptions } from './options'

interface ServeOptions extends BackendOptions {
  host: string
  port: number
  extensions?: string
  token?: string
  maxUploadSize: number
}

/** Its error is not commander's, which would repeat the token. */
function parseToken(text: string): string {
  if (/^[\w-]{16,}$/.test(text)) return text
  throw new Error('A token is 16 or more letters, digits, hyphens or underscores.')
}

function parseFolder(path: string): string {
  if (statSync(path, { throwIfNoEntry: false })?.isDirectory()) return path
  throw new InvalidArgumentError('It is not a folder.')
}

function whyNotListening(error: unknown, { host, port }: ServeOptions): string {
  switch (codeOf(error)) {
    case 'EADDRINUSE':
      return `Port ${port} is in use. Stop what uses it, or choose another with --port.`
    case 'EACCES':
      return `You may not listen on port ${port}. Choose another with --port.`
    case 'EADDRNOTAVAIL':
    case 'ENOTFOUND':
      return `${host} is not an address of this machine. Choose another with --host.`
    default:
      return `Cannot listen on ${host}, port ${port}: ${messageOf(error)}`
  }
}

async function serve(options: ServeOptions): Promise<void> {
  // Loaded here, so that the other commands start without the HTTP libraries.
  const { startServer } = await import('@/server/server')
  const { chooseBackend } = await import('./chooseBackend')
  const {
    backend: chosen,
    url,
    summary,
    unreachable,
  } = await chooseBackend(options, localComfyUI())
  let backend = url ? cachingDefinitions(chosen, url, options) : chosen
  if (options.extensions) {
    const { withLocalPacks } = await import('@/server/localPacks')
    const listTheirs = async (): Promise<string[]> =>
      url ? clientOf(url, options).getExtensions() : []
    backend = withLocalPacks(backend, options.extensions, listTheirs)
  }
  const server = await startServer({ ...options, root: editorFolder(), backend }).catch((cause) => {
    throw new Error(whyNotListening(cause, options), { cause })
  })
  for (const signal of ['SIGINT', 'SIGTERM']) {
    process.once(signal, () => void server.close().then(() => process.exit()))
  }

  console.log(`Weft is at ${server.url}`)
  if (unreachable) console.error(summary)
  else console.log(summary)
  if (!isLoopback(options.host)) {
    console.error(`Listening on ${options.host}: whoever has the token can use the backend.`)
  }
}

export function serveCommand(): Command {
  const command = new Command('serve')
    .description('serve the editor')
    .option('--port <number>', 'port to listen on; 0 takes any free one', parsePort, 8288)
    .option('--host <address>', 'address to listen on', parseNonEmpty, '127.0.0.1')
    .addOption(
      new Option('--token <text>', 'what visitors must know; made up for a --host beyond loopback')
        .env('WEFT_TOKEN')
        .argParser(parseToken),
    )
    .option('--max-upload-size <MB>', 'the most that a request may hold', parseMegabytes, 2048)
    .option(
      '--extensions <folder>',
      'also serve the scripts in this folder as a node pack',
      parseFolder,
    )
  return withServerOptions(command).action(serve)
}
