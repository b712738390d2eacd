import { spawnSync } from 'node:child_process'
import { readFileSync } from 'node:fs'
import { join } from 'node:path'
import { fileURLToPath } from 'node:url'
import '../bin/checkNode.mjs'

const ROOT = fileURLToPath(new URL('..', import.meta.url))

export const inProject = (...parts) => join(ROOT, ...parts)

export const readJson = (...parts) => JSON.parse(readFileSync(inProject(...parts), 'utf8'))

/** Runs a command in the project's folder and tells whether it succeeded. */
export function attempt(command, args, options = {}) {
  const { status, error } = spawnSync(command, args, { cwd: ROOT, stdio: 'inherit', ...options })
  if (error) console.error(`Could not run ${command}: ${error.message}`)
  return status === 0
}

/** Runs an installed package's command. Going through Node spares Windows a shell. */
export function attemptTool(packageName, args) {
  const { bin } = readJson('node_modules', packageName, 'package.json')
  const script = typeof bin === 'string' ? bin : Object.values(bin)[0]
  return attempt(process.execPath, [inProject('node_modules', packageName, script), ...args])
}

export function fail(message) {
  console.error(message)
  process.exit(1)
}
