import { existsSync } from 'node:fs'
import { createRequire } from 'node:module'
import { delimiter, join } from 'node:path'
import { attempt, attemptTool, fail } from './run.mjs'

/** The headless shell comes first: it opens a page for a third of the work. */
const NAMES = [
  'chromium-headless-shell',
  'chromium',
  'google-chrome',
  'google-chrome-stable',
  'chromium-browser',
]

/** The Chromium for tests: `CHROMIUM`, else one on the PATH, else Playwright's, if there is one. */
export function findBrowser() {
  if (process.env.CHROMIUM) return process.env.CHROMIUM
  const folders = (process.env.PATH ?? '').split(delimiter).filter(Boolean)
  const onPath = NAMES.flatMap((name) => folders.map((folder) => join(folder, name)))
  const { chromium } = createRequire(import.meta.url)('playwright-core')
  return [...onPath, chromium.executablePath()].find((path) => existsSync(path))
}

function installWithApt() {
  if (process.getuid?.() !== 0 || !existsSync('/etc/debian_version')) return
  const env = { ...process.env, DEBIAN_FRONTEND: 'noninteractive' }
  attempt('apt-get', ['update'], { env })
  const install = (name) =>
    attempt('apt-get', ['install', '--yes', '--no-install-recommends', name], { env })
  if (!install('chromium-headless-shell')) install('chromium')
}

export function ensureBrowser() {
  const found = findBrowser()
  if (found && !existsSync(found)) fail(`CHROMIUM names ${found}, which does not exist.`)
  if (found) return
  console.log('Installing a browser for the tests…')
  installWithApt()
  if (!findBrowser()) attemptTool('@playwright/test', ['install', '--no-shell', 'chromium'])
  if (!findBrowser()) fail('No browser could be installed. Set CHROMIUM to the path of one.')
}

/** With these, a driven browser talks to its own server and to nothing else. */
export const QUIET_FLAGS = [
  '--disable-background-networking',
  '--disable-component-update',
  '--disable-quic',
  '--disable-sync',
  '--no-first-run',
  // A full Chromium would start a second renderer for each page, for its own toolbar.
  '--disable-features=InitialWebUI,WebUIReloadButton,WebUIOmniboxPopup,WebUIOmniboxAimPopup,WebUIOmniboxFullPopup,PreloadTopChromeWebUI,AvoidUnnecessaryBeforeUnloadCheckSync,DestroyProfileOnBrowserClose,HttpsUpgrades,MediaRouter,PaintHolding,OptimizationHints',
  '--host-resolver-rules=MAP * ~NOTFOUND, EXCLUDE 127.0.0.1, EXCLUDE localhost',
]
