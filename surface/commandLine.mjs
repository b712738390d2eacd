import { execFileSync } from 'node:child_process'
import { join } from 'node:path'

/** The entries under a heading of a help text, each as its term and its description. */
function entriesOf(help, heading) {
  const [, section = ''] = new RegExp(`^${heading}:\n(.*?)(\n\n|\n?$(?!\n))`, 'ms').exec(help) ?? []
  return section
    .split(/\n(?= {2}\S)/)
    .filter(Boolean)
    .map((entry) => entry.trim().split(/\s{2,}/))
    .map(([term, ...description]) => [term, description.join(' ')])
}

function flagsOf(help) {
  return entriesOf(help, 'Options').flatMap(([term, description]) => {
    const values = term.includes('<') ? [' VALUE'] : term.includes('[') ? ['', ' VALUE'] : ['']
    const flags = term.match(/(?<=^|, )-[\w-]+/g)
    const [, choices] = /\(choices: ((?:"[^"]*",? ?)+)/.exec(description) ?? []
    const [, variable] = /env: (\w+)/.exec(description) ?? []
    return [
      ...flags.flatMap((flag) => values.map((value) => flag + value)),
      ...(choices?.match(/"[^"]*"/g) ?? []).map((choice) => `${flags.at(-1)} ${choice}`),
      ...(variable ? [`${flags.at(-1)} from $${variable}`] : []),
    ]
  })
}

/** Each number of arguments that the command takes, so that a new required one shows as a loss. */
function argumentsOf(help) {
  const terms =
    help
      .split('\n')[0]
      .replace('[options]', '')
      .match(/[<[]\S+/g) ?? []
  const least = terms.filter((term) => term.startsWith('<')).length
  const counts = Array.from({ length: terms.length - least + 1 }, (_, more) => least + more)
  const forms = counts.map((count) => Array(count).fill('ARGUMENT').join(' '))
  return terms.at(-1)?.includes('...') ? [...forms, `${forms.at(-1)}...`] : forms
}

/** The ways to call a built project's `weft`, as its help gives them. */
export function commandLineOf(project) {
  const helpOf = (...words) =>
    execFileSync(process.execPath, [join(project, 'bin/weft.mjs'), ...words, '--help'], {
      encoding: 'utf8',
    })
  const help = helpOf()
  const commands = entriesOf(help, 'Commands').map(([term]) => term.split(' ')[0])
  const forms = commands
    .filter((command) => command !== 'help')
    .flatMap((command) => {
      const help = helpOf(command)
      return [...argumentsOf(help), ...flagsOf(help)].map((form) => `${command} ${form}`)
    })
  return [...flagsOf(help), ...forms].map((form) => `weft ${form}`.trim())
}
