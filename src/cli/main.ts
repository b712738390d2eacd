import { Command } from 'commander'
import { messageOf } from '@/server/errors'
import { description, version } from '../../package.json'
import { serveCommand } from './serve'

const serve = serveCommand()
const program = new Command('weft')
  .description(description)
  .version(version)
  .addCommand(serve, { isDefault: true })
  .addHelpText('after', () => `\nWith no command, weft serves.\n\n${serve.helpInformation()}`)

try {
  await program.parseAsync()
} catch (error) {
  // A command fails by throwing an error whose message is one line for the user.
  console.error(messageOf(error))
  process.exitCode = 1
}
