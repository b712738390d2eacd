// Vite serves the editor's sources, and hands every other request to a `weft` behind it.
import { spawn } from 'node:child_process'
import { createInterface } from 'node:readline'
import { parseArgs } from 'node:util'
import { inProject } from './run.mjs'
import { COMMAND, ensureBuilt } from './setup.mjs'

ensureBuilt(COMMAND)
const { createServer } = await import('vite')
const { createProxyServer } = await import('httpxy')

/** Resolves to the URL that `weft` prints. Its other lines are shown as they come. */
function startWeft(flags) {
  const weft = spawn(process.execPath, [inProject('bin/weft.mjs'), ...flags, '--port', '0'], {
    stdio: ['ignore', 'pipe', 'inherit'],
  })
  weft.on('exit', (code) => process.exit(code ?? 1))
  process.on('exit', () => weft.kill())
  return new Promise((resolve) => {
    createInterface(weft.stdout).on('line', (line) => {
      const url = /^Weft is at (\S+)/.exec(line)?.[1]
      if (url) resolve(url)
      else console.log(line)
    })
  })
}

function forwardTo(target) {
  const proxy = createProxyServer({ target })
  return {
    name: 'forward-to-weft',
    configureServer({ httpServer, middlewares }) {
      httpServer.on('upgrade', (request, socket, head) => {
        if (request.headers['sec-websocket-protocol']?.startsWith('vite-')) return
        proxy.ws(request, socket, {}, head).catch(() => socket.destroy())
      })
      // Returned, so that it comes after Vite's own handlers. Only the page is served later still.
      return () =>
        middlewares.use((request, response, next) => {
          if (request.url.split('?')[0] === '/index.html') next()
          else proxy.web(request, response).catch(next)
        })
    },
  }
}

const { values } = parseArgs({
  options: { port: { type: 'string' }, host: { type: 'string' } },
  strict: false,
})
const vite = await createServer({
  root: inProject(),
  appType: 'mpa',
  clearScreen: false,
  plugins: [forwardTo(await startWeft(process.argv.slice(2)))],
  server: {
    host: values.host ?? '127.0.0.1',
    port: Number(values.port ?? 5173),
    strictPort: values.port !== undefined,
  },
})
await vite.listen()
vite.printUrls()
