import { readJson } from '@/api/http'
import { secretsIn, withoutSecrets } from '@/api/secrets'
import { useEditor } from '@/stores/editor'
import { useRunFaults, type RunFault } from '@/stores/queue/faults'
import { t } from '@/stores/text/i18n'
import { useProblems } from '@/stores/editing/problems'
import { factsOf } from '@/stores/server/systemFacts'
import { nodesOnPath } from '@/workflow'
import { groupsOf } from './groups'

const FENCE = '```'

const section = (title: string, lines: string[]): string =>
  lines.length ? `## ${title}\n\n${lines.join('\n')}` : ''

function describeFault({ executionId = '', message, traceback }: RunFault): string {
  const node = nodesOnPath(useEditor().graph, executionId).at(-1)
  const line = `- ${node ? `${node.type} #${executionId}: ` : ''}${message}`
  return traceback ? [line, '', FENCE, traceback.trimEnd(), FENCE].join('\n') : line
}

/** Markdown for a bug tracker. It has no workflow, command line, password or API key in it. */
export async function writeReport(): Promise<string> {
  const { api } = useEditor()
  const { found, notes = [] } = useProblems()
  const problems = groupsOf(found).map(({ nodeType, all, message }) => {
    return `- ${nodeType} ${all.map(({ nodeId }) => `#${nodeId}`).join(', ')}: ${message}`
  })
  const sections = [
    section(t('problems.lastRun'), useRunFaults().report?.faults.map(describeFault) ?? []),
    section(t('problems.panel'), problems),
    section(
      t('problems.doubts'),
      notes.flatMap(({ message, weight }) => (weight === 'harmless' ? [] : `- ${message}`)),
    ),
  ]
  // As it comes, to find its secrets in errors that quote them, unless the proxy has masked them.
  // A server that is down gets a report too.
  const stats = await readJson(api.fetchApi('/system_stats')).catch(() => undefined)
  const facts = factsOf(stats).map(({ name, value }) => `- ${name}: ${value}`)
  sections.push(section(t('problems.system'), facts))
  return withoutSecrets(sections.filter(Boolean).join('\n\n'), [api.apiKey, ...secretsIn(stats)])
}
