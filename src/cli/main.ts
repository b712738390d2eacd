import { Command } from 'commander'
import { messageOf } from '@/server/errors'
import { description, version } from '../../package.json'
import { serveCommand } from './serve'

const program = new Command('weft')
  .description(description)
  .version(version)
  .addCommand(serveCommand(), { isDefault: true })

try {
  await program.parseAsync()
} catch (error) {
  // A command fails by throwing an error whose message is one line for the user.
  console.error(messageOf(error))
  process.exitCode = 1
}
