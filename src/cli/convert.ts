import { Command, Option } from 'commander'
import { convert, type ConvertOptions } from '@/library/convert'
import { findDefinitions } from '@/library/definitions'
import { about, say } from '@/library/say'
import { defsOption, setOption, withBrowserOptions, withServerOptions } from './options'
import { exitOnSignals, printJson, sourceOf, tell } from './terminal'

async function convertFile(file: string, options: ConvertOptions): Promise<void> {
  exitOnSignals()
  const defs = await findDefinitions(options)
  if (!options.defs && !options.backend && !options.engine)
    tell(say('using', { origin: defs.origin }))
  const result = await about(file, async () => convert(await sourceOf(file), { ...options, defs }))
  for (const message of result.warnings) tell(say('about', { subject: say('warning'), message }))
  printJson('prompt' in result ? result.prompt : result.workflow)
}

export function convertCommand(): Command {
  const command = new Command('convert')
    .description("print a workflow's API prompt as JSON")
    .argument('<file>', 'a workflow, an API prompt, or media that holds one; - for standard input')
    .addOption(
      new Option('--to <format>', 'what to print')
        .choices(['prompt', 'workflow'])
        .default('prompt'),
    )
    .addOption(setOption())
    .addOption(defsOption())
  return withServerOptions(withBrowserOptions(command)).action(convertFile)
}
