// What scripts find in the running editor, with the legacy surface loaded.
import { spawn } from 'node:child_process'
import { once } from 'node:events'
import fs from 'node:fs'
import { tmpdir } from 'node:os'
import { basename, join } from 'node:path'
import { chromium } from '@playwright/test'
import { findBrowser, QUIET_FLAGS } from '../scripts/browser.mjs'

/** The objects whose members are listed, with the files that declare their private ones. */
const HOLDERS = {
  app: ['ComfyApp.ts'],
  'app.api': ['ComfyApi.ts'],
  'app.canvas': ['LGraphCanvas.ts', 'CanvasPainter.ts'],
  'app.canvas.ds': ['DragAndScale.ts'],
  'app.extensionManager': [],
  'app.extensionManager.bottomPanel': [],
  'app.extensionManager.command': [],
  'app.extensionManager.dialog': [],
  'app.extensionManager.setting': [],
  'app.extensionManager.sidebarTab': [],
  'app.extensionManager.toast': [],
  'app.extensionManager.workflow': [],
  'app.graph': ['LGraph.ts'],
  'app.menu': [],
  'app.ui': [],
  'app.ui.dialog': ['dialogs.ts'],
  'app.ui.settings': ['settingsApi.ts'],
  'app.widgets': [],
  'comfyAPI.app.ComfyApp': [],
  LGraphCanvas: [],
  'LGraphGroup.prototype': ['LGraphGroup.ts'],
  'LGraphNode.prototype': ['LGraphNode.ts'],
  LiteGraph: [],
  'LLink.prototype': ['LLink.ts'],
}

const filesBelow = (folder) =>
  fs.readdirSync(folder, { recursive: true }).map((path) => path.replaceAll('\\', '/'))

function privateMembersOf(project) {
  const sources = filesBelow(join(project, 'src'))
  const declaredIn = (path) =>
    fs
      .readFileSync(join(project, 'src', path), 'utf8')
      .match(/(?<=\bprivate (?:(?:readonly|async|get|set) )?)\w+(?=[(<?:]| =)/g) ?? []
  return Object.entries(HOLDERS).map(([holder, files]) => [
    holder,
    sources.filter((path) => files.includes(basename(path))).flatMap(declaredIn),
  ])
}

/** Runs in the page. A function has `()` after its name. */
async function readPage({ urls, holders }) {
  const spell = (name, value) => (typeof value === 'function' ? `${name}()` : name)
  const modules = []
  for (const url of urls) {
    const exported = await import(new URL(url, location.href).href)
    for (const [name, value] of Object.entries(exported))
      if (value !== undefined) modules.push(`${url} ${spell(name, value)}`)
  }
  const builtIn = [null, Object.prototype, Function.prototype, EventTarget.prototype]
  const members = holders.flatMap(([path, hidden]) => {
    const names = []
    const holder = path.split('.').reduce((outer, key) => outer?.[key], window) ?? null
    for (let at = holder; !builtIn.includes(at); at = Object.getPrototypeOf(at)) {
      for (const [name, { value }] of Object.entries(Object.getOwnPropertyDescriptors(at)))
        if (!(name in Function.prototype) && name !== 'prototype' && !hidden.includes(name))
          names.push(spell(name, value))
    }
    return names.map((name) => `${path}.${name}`)
  })
  const { app } = window
  return {
    commands: app.extensionManager.command.commands.map(({ id }) => id),
    settings: Object.keys(app.ui.settings.settingsLookup),
    globals: Object.keys(window).filter(
      (name) => !window.__builtIn.has(name) && !/^__(?!COMFYUI)/.test(name),
    ),
    members,
    modules,
  }
}

async function startWeft(project) {
  const data = fs.mkdtempSync(join(tmpdir(), 'weft-surface-'))
  const flags = ['--engine', '--port', '0', '--data', data]
  const child = spawn(process.execPath, [join(project, 'bin/weft.mjs'), ...flags], {
    stdio: ['ignore', 'pipe', 'inherit'],
  })
  const url = await new Promise((resolve, reject) => {
    child.stdout.on('data', (text) => /http\S+/.exec(text)?.forEach(resolve))
    child.once('exit', (code) => reject(new Error(`weft ended with code ${code}.`)))
  })
  async function stop() {
    child.kill()
    await once(child, 'exit')
    fs.rmSync(data, { recursive: true })
  }
  return { url, stop }
}

export async function pageNamesOf(project) {
  const urls = filesBelow(join(project, 'dist')).filter((path) =>
    /^(scripts|extensions)\/.*\.js$/.test(path),
  )
  const weft = await startWeft(project)
  const browser = await chromium.launch({ executablePath: findBrowser(), args: QUIET_FLAGS })
  try {
    const page = await browser.newPage()
    await page.addInitScript(() => (window.__builtIn = new Set(Object.keys(window))))
    await page.goto(weft.url)
    await page.waitForFunction(() => window.app?.graph.nodes.length > 0)
    return await page.evaluate(readPage, { urls, holders: privateMembersOf(project) })
  } finally {
    await browser.close()
    await weft.stop()
  }
}
