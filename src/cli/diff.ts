import { Command } from 'commander'
import { diffContents } from '@/library/diff'
import { readSource } from '@/library/readSource'
import { about, say } from '@/library/say'
import type { DefinitionOptions } from '@/library/types'
import { describeDiff } from '@/workflow/diff'
import type { FileContents } from '@/workflow/files'
import { defsOption, withServerOptions } from './options'
import { print, printJson, sourceOf } from './terminal'

async function diffFiles(
  before: string,
  after: string,
  options: DefinitionOptions & { json?: boolean },
): Promise<void> {
  const read = (file: string): Promise<FileContents> =>
    about(file, async () => readSource(await sourceOf(file)))
  const found = await diffContents([await read(before), await read(after)], options)
  if (options.json) return printJson(found)
  const lines = describeDiff(found)
  for (const line of lines.length ? lines : [say('noDifferences')]) print(line)
}

export function diffCommand(): Command {
  const command = new Command('diff')
    .description('print what changed from one workflow to another')
    .argument('<before>', 'a workflow, an API prompt, or media that holds one')
    .argument('<after>', 'another')
    .option('--json', 'print the changes as JSON')
    .addOption(defsOption())
  return withServerOptions(command).action(diffFiles)
}
