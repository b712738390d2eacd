import { statSync } from 'node:fs'
import { homedir } from 'node:os'
import { delimiter, join } from 'node:path'

/** The headless shell starts fastest. */
const COMMANDS = [
  'chromium-headless-shell',
  'chrome-headless-shell',
  'google-chrome',
  'google-chrome-stable',
  'microsoft-edge',
  'microsoft-edge-stable',
  'chromium',
  'chromium-browser',
]
const MAC_APPS = ['Google Chrome', 'Microsoft Edge', 'Chromium']
const WINDOWS_PROGRAMS = [
  'Google/Chrome/Application/chrome.exe',
  'Microsoft/Edge/Application/msedge.exe',
  'Chromium/Application/chrome.exe',
]

function candidates(): string[] {
  const { env, platform } = process
  const within = (folders: (string | undefined)[], names: string[]): string[] =>
    names.flatMap((name) => folders.flatMap((folder) => (folder ? join(folder, name) : [])))
  if (platform === 'win32')
    return within([env.PROGRAMFILES, env['PROGRAMFILES(X86)'], env.LOCALAPPDATA], WINDOWS_PROGRAMS)
  const onPath = within(env.PATH?.split(delimiter) ?? [], COMMANDS)
  if (platform !== 'darwin') return onPath
  const apps = MAC_APPS.map((name) => `${name}.app/Contents/MacOS/${name}`)
  return [...within(['/Applications', join(homedir(), 'Applications')], apps), ...onPath]
}

export function isFile(path: string): boolean {
  try {
    return statSync(path).isFile()
  } catch {
    return false
  }
}

/** The path of an installed Chrome, Edge or Chromium. */
export const findBrowser = (): string | undefined => candidates().find(isFile)
