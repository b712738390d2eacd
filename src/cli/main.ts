import '@/library/hosts'
import { Command } from 'commander'
import { messageOf } from '@/base/messages'
import { codeOf } from '@/server/errors'
import { description, version } from '../../package.json'
import { checkCommand } from './check'
import { convertCommand } from './convert'
import { diffCommand } from './diff'
import { runCommand } from './run'
import { serveCommand } from './serve'
import { tell } from './terminal'

const serve = serveCommand()
const program = new Command('weft')
  .description(description)
  .version(version)
  .addCommand(serve, { isDefault: true })
  .addCommand(convertCommand())
  .addCommand(checkCommand())
  .addCommand(runCommand())
  .addCommand(diffCommand())
  .addHelpText('after', () => `\nWith no command, weft serves.\n\n${serve.helpInformation()}`)

// A reader such as `head` may have seen enough.
process.stdout.on('error', (error) => {
  if (codeOf(error) !== 'EPIPE') throw error
})

try {
  await program.parseAsync()
} catch (error) {
  // A command fails by throwing an error whose message is for the user.
  tell(messageOf(error))
  process.exitCode ||= 1
}
