/** Installs the last commit as a user would. It needs the npm registry, and takes minutes. */
import { execFile, spawn } from 'node:child_process'
import fs from 'node:fs'
import { join } from 'node:path'
import { pathToFileURL } from 'node:url'
import { promisify } from 'node:util'
import { expect, onTestFinished, test } from 'vitest'
import { PROJECT } from '@/cli/testing/weft'
import { node, pixelsOf, temporaryFolder } from '@/server/testing/harness'

const QUIETLY = ['--no-audit', '--no-fund', '--prefer-offline']
const SERVE = ['--engine', '--port', '0', '--data', 'data']
const PERMISSIVE = /MIT|ISC|BSD|Apache-2\.0|OFL-1\.1/
const prompt = {
  1: node('EmptyImage', { width: 4, height: 4, batch_size: 1, color: 0xff8000 }),
  2: node('SaveImage', { images: ['1', 0], filename_prefix: 'orange' }),
}

// Without what `npm run` sets, which would point the inner npm at this project.
const env = Object.fromEntries(
  Object.entries(process.env).filter(
    ([name]) => !/^npm_(?!config_(registry|cache))|^NODE_ENV$/.test(name),
  ),
)
const run = async (cwd, command, ...args) =>
  (await promisify(execFile)(command, args, { cwd, env })).stdout

/** Starts a server, and checks that it has the page, the page's script and the engine. */
async function expectToServe(cwd, command, ...args) {
  // In a group of its own, since npm passes no signal on.
  const child = spawn(command, args, {
    cwd,
    env,
    detached: true,
    stdio: ['ignore', 'pipe', 'inherit'],
  })
  onTestFinished(() => void (child.exitCode === null && process.kill(-child.pid)))
  const url = await new Promise((resolve, reject) => {
    child.stdout.on('data', (text) => {
      const [, printed] = /Weft is at (\S+)/.exec(text) ?? []
      if (printed) resolve(printed)
    })
    child.once('exit', (code) => reject(new Error(`It ended with code ${code}.`)))
  })
  const read = async (path) => (await fetch(new URL(path, url))).text()
  const [, script] = /<script type="module"[^>]* src="([^"]+)"/.exec(await read(''))
  expect(await read(script)).toContain('LGraphCanvas')
  expect(JSON.parse(await read('api/object_info'))).toHaveProperty('SaveImage')
  return read
}

async function expectToWorkFrom(source) {
  const home = temporaryFolder({ 'package.json': '{}', 'prompt.json': JSON.stringify(prompt) })
  await run(home, 'npm', 'install', ...QUIETLY, source)
  for (const name of ['vue', 'vite', 'three'])
    expect(fs.existsSync(join(home, 'node_modules', name)), name).toBe(false)

  const read = await expectToServe(home, 'npx', '--no', '--', 'weft', ...SERVE)
  const bundled = (await read('licences.md')).match(/^## \S+ \d\S+ \(.+\)$/gm)
  for (const name of ['@vue/runtime-core', 'three', 'jsonata', '@fontsource-variable/inter'])
    expect(bundled).toContainEqual(expect.stringContaining(`## ${name} `))
  expect(bundled.filter((line) => !PERMISSIVE.test(line))).toEqual([])

  const saved = await run(home, 'npx', '--no', '--', 'weft', 'run', 'prompt.json', '--engine')
  expect((await pixelsOf(join(home, saved.trim().replace(home, '')))).at(0, 0)).toEqual([
    255, 128, 0,
  ])
  const imported = "console.log(typeof (await import('weft')).convert)"
  expect(await run(home, 'node', '--input-type=module', '--eval', imported)).toBe('function\n')
}

test('a clean clone starts with one command, and its tarball serves and runs', async () => {
  const clone = temporaryFolder()
  await run(clone, 'git', 'clone', '--quiet', PROJECT, '.')
  await expectToServe(clone, 'npm', 'start', '--', ...SERVE)
  await run(clone, 'npm', 'pack', '--silent')
  await expectToWorkFrom(
    join(
      clone,
      fs.readdirSync(clone).find((name) => name.endsWith('.tgz')),
    ),
  )
})

test('the repository installs by its URL, and serves and runs', async () => {
  const commit = (await run(PROJECT, 'git', 'rev-parse', 'HEAD')).trim()
  await expectToWorkFrom(`git+${pathToFileURL(PROJECT)}#${commit}`)
})
