import { join } from 'node:path'
import { Command, Option } from 'commander'
import { codeOf, messageOf } from '@/server/errors'
import { isLoopback } from '@/server/guard'
import { startServer } from '@/server/server'
import { chooseBackend, type BackendOptions } from './chooseBackend'
import { defaultDataFolder, LOCAL_COMFYUI, parseBackend, parseNonEmpty, parsePort } from './options'

// This file runs from lib/, beside dist/.
const EDITOR = join(import.meta.dirname, '../dist')

interface ServeOptions extends BackendOptions {
  host: string
  port: number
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
  const { host, port } = options
  const { backend, summary, unreachable } = await chooseBackend(options, LOCAL_COMFYUI)
  const server = await startServer({ host, port, root: EDITOR, backend }).catch((cause) => {
    throw new Error(whyNotListening(cause, options), { cause })
  })
  for (const signal of ['SIGINT', 'SIGTERM']) {
    process.once(signal, () => void server.close().then(() => process.exit()))
  }

  console.log(`Weft is at ${server.url}`)
  if (unreachable) console.error(summary)
  else console.log(summary)
  if (!isLoopback(host)) {
    console.error(`Listening on ${host}: anyone who can reach this port can use the backend.`)
  }
}

export function serveCommand(): Command {
  return new Command('serve')
    .description('serve the editor')
    .option('--port <number>', 'port to listen on; 0 takes any free one', parsePort, 8288)
    .option('--host <address>', 'address to listen on', parseNonEmpty, '127.0.0.1')
    .option('--backend <url>', 'use the ComfyUI at this URL', parseBackend)
    .addOption(new Option('--engine', 'use the built-in engine').conflicts('backend'))
    .option('--data <dir>', "folder for the engine's files", parseNonEmpty, defaultDataFolder())
    .action(serve)
}
