import { spawn } from 'node:child_process'
import { once } from 'node:events'
import { join } from 'node:path'
import { onTestFinished } from 'vitest'

export const PROJECT = join(import.meta.dirname, '../../..')

/** Starts Node. `seen` has its output so far, and `ended` resolves to all of it and the exit code. */
export function startNode(args, { cwd, env, input = '' } = {}) {
  const child = spawn(process.execPath, args, { cwd, env: { ...process.env, ...env } })
  onTestFinished(() => void child.kill('SIGKILL'))
  const seen = { stdout: '', stderr: '' }
  for (const name of ['stdout', 'stderr']) {
    child[name].setEncoding('utf8').on('data', (text) => (seen[name] += text))
  }
  child.stdin.end(input)
  return { child, seen, ended: once(child, 'close').then(([code]) => ({ ...seen, code })) }
}

/** The built command, which `npm test` brings up to date. */
export const startWeft = (args, options) =>
  startNode([join(PROJECT, 'bin/weft.mjs'), ...args], options)

export const weft = (args, options) => startWeft(args, options).ended
