import { createHash } from 'node:crypto'
import fs from 'node:fs'
import { dirname, join } from 'node:path'
import { attempt, attemptTool, fail, inProject, readJson } from './run.mjs'

const COMMON_SOURCES = ['package.json', 'package-lock.json', 'tsconfig.json', 'aliases.mjs', 'src']

export const EDITOR = {
  name: 'editor',
  config: 'vite.config.mts',
  output: 'dist/index.html',
  sources: [...COMMON_SOURCES, 'index.html', 'tailwind.config.ts', 'locales', 'public'],
  unrelated: ['src/server', 'src/library', 'src/cli', 'src/index.ts'],
}

export const COMMAND = {
  name: 'command',
  config: 'vite.node.config.mts',
  output: 'lib/cli.js',
  sources: [...COMMON_SOURCES, 'locales'],
  unrelated: ['src/canvas', 'src/stores', 'src/app', 'src/extensions', 'src/ui', 'src/features'],
}

/** Build it after the command, whose build empties lib/. */
export const TYPES = {
  ...COMMAND,
  name: 'types',
  config: 'scripts/types.mjs',
  output: 'lib/types/index.d.ts',
  unrelated: [],
}

function isInstalled() {
  if (!fs.existsSync(inProject('node_modules/.package-lock.json'))) return false
  const installed = readJson('node_modules/.package-lock.json').packages
  return Object.entries(readJson('package-lock.json').packages).every(([path, wanted]) =>
    installed[path] ? installed[path].version === wanted.version : !path || wanted.optional,
  )
}

export function ensureInstalled() {
  if (isInstalled()) return
  console.log('Installing dependencies…')
  const args = ['install', '--include=dev', '--no-save', '--no-audit', '--no-fund']
  const env = { ...process.env, WEFT_INSTALLING: '1' }
  if (!attempt('npm', args, { env, shell: process.platform === 'win32' })) {
    fail('The dependencies could not be installed.')
  }
}

/** Hashes contents, since switching branches changes files' dates and leaves them the same. */
function fingerprint({ config, sources, unrelated }) {
  const hash = createHash('sha256')
  const skipped = new Set(unrelated.map((path) => inProject(path)))
  function add(path) {
    if (skipped.has(path) || path.endsWith('.test.ts') || !fs.existsSync(path)) return
    if (fs.statSync(path).isFile()) hash.update(path).update(fs.readFileSync(path))
    else for (const name of fs.readdirSync(path).sort()) add(join(path, name))
  }
  for (const source of [config, ...sources]) add(inProject(source))
  return hash.digest('hex')
}

const stampOf = (target) => inProject('node_modules/.cache/weft', target.name)

export function build(target, logLevel = 'info') {
  const stamp = stampOf(target)
  const sources = fingerprint(target)
  fs.rmSync(stamp, { force: true })
  const built =
    target === TYPES
      ? attempt(process.execPath, [target.config])
      : attemptTool('vite', ['build', '--config', target.config, '--logLevel', logLevel])
  if (!built) fail(`The ${target.name} could not be built.`)
  fs.mkdirSync(dirname(stamp), { recursive: true })
  fs.writeFileSync(stamp, sources)
}

function isFresh(target) {
  const stamp = stampOf(target)
  if (!fs.existsSync(inProject(target.output)) || !fs.existsSync(stamp)) return false
  return fs.readFileSync(stamp, 'utf8') === fingerprint(target)
}

/** Installs and builds whatever is missing or stale. */
export function ensureBuilt(...targets) {
  ensureInstalled()
  for (const target of targets) {
    if (isFresh(target)) continue
    console.log(`Building the ${target.name}…`)
    build(target, 'warn')
  }
}
