import { InvalidArgumentError, Option, type Command } from 'commander'
import { defaultDataFolder, parseBackend } from '@/library/places'
import { say } from '@/library/say'
import { headerOption } from './headerOption'

export type Assignment = [key: string, value: string]

export function parsePort(text: string): number {
  if (/^\d+$/.test(text) && Number(text) <= 65535) return Number(text)
  throw new InvalidArgumentError('A port is a number from 0 to 65535.')
}

/** An empty host would listen on every address, and an empty folder is the current one. */
export function parseNonEmpty(text: string): string {
  if (text.trim()) return text
  throw new InvalidArgumentError('It must not be empty.')
}

export function parseMegabytes(text: string): number {
  if (Number(text) > 0) return Number(text)
  throw new InvalidArgumentError('It must be a number of megabytes.')
}

/** Gathers each use of a flag that takes `NODE.INPUT=…`. */
export function assignmentParser(
  complaint: string,
): (text: string, earlier?: Assignment[]) => Assignment[] {
  return (text, earlier = []) => {
    const [, key, value] = /^([^=]+\.[^=]+)=(.*)$/s.exec(text) ?? []
    if (key === undefined) throw new InvalidArgumentError(complaint)
    return [...earlier, [key, value]]
  }
}

export function setOption(): Option {
  const description = 'give an input a value; NODE is an id or a title (repeatable)'
  return new Option('--set <NODE.INPUT=VALUE>', description).argParser(
    assignmentParser(say('badAssignment')),
  )
}

export function defsOption(): Option {
  return new Option('--defs <file>', "node definitions: a server's /object_info, saved")
    .argParser(parseNonEmpty)
    .conflicts(['backend', 'engine'])
}

/** Adds the flags of the commands that may need packs' scripts. */
export function withBrowserOptions(command: Command): Command {
  return command
    .option(
      '--browser <path>',
      "the Chrome, Edge or Chromium that runs packs' scripts",
      parseNonEmpty,
    )
    .option('--no-browser', "run no pack's script, and only warn of what the prompt then lacks")
}

/** Adds the flags that every command has. */
export function withServerOptions(command: Command): Command {
  // The error for a bad URL is not commander's, which would repeat it and any password in it.
  return command
    .option('--backend <url>', 'use the ComfyUI at this URL', (text) => parseBackend(text))
    .addOption(headerOption())
    .option(
      '--timeout <seconds>',
      'give up on a server that is silent for this long (default: 60)',
      Number,
    )
    .addOption(new Option('--engine', 'use the built-in engine').conflicts('backend'))
    .option('--data <dir>', "folder for Weft's own files", parseNonEmpty, defaultDataFolder())
}
