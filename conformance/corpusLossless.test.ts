import { describe, expect, it } from 'vitest'
import { cloneJson, exactDigits, isRecord, parseJson, stringifyJson } from '@/base/exactJson'
import { corpus, expectNone, open } from './corpusSetup'
import { hasShared } from './shared'

const idOf = (entry) => (Array.isArray(entry) ? entry[0] : entry?.id)
const isEmpty = (value) =>
  value == null || (typeof value === 'object' && !Object.keys(value).length)

/** Where an entry of a list is to be found after saving. Slots may move, and links with them. */
function counterpart(list, key, entry, index, saved) {
  if (key === 'inputs') {
    const nth = list.slice(0, index).filter(({ name }) => name === entry.name).length
    return saved.filter(({ name }) => name === entry.name)[nth]
  }
  const hasIds =
    ['nodes', 'links', 'subgraphs'].includes(key) &&
    new Set(list.map(idOf)).size === list.length &&
    idOf(entry) != null
  return hasIds ? saved.find((other) => idOf(other) === idOf(entry)) : saved[index]
}

/** The paths of what `before` has and `after` lacks. */
function losses(before, after, path = '', key = '') {
  if (before === null) return []
  if (typeof before !== 'object')
    return before === after ? [] : [`${path}: ${before} became ${after}`]
  if (typeof after !== 'object' || after === null)
    return isEmpty(before) && after === null ? [] : [`${path} is gone`]
  if (Array.isArray(before) && before.some((entry) => typeof entry === 'object')) {
    return before.flatMap((entry, index) =>
      losses(
        entry,
        counterpart(before, key, entry, index, after),
        `${path}.${idOf(entry) ?? index}`,
        `${key}[]`,
      ),
    )
  }
  // Counters only rise, and a link's input is checked through that input's `link`.
  const isFree = (name) =>
    (/^last(_\w+_id|\w+Id)$/.test(name) && after[name] >= before[name]) ||
    (key === 'links[]' && (name === 'target_slot' || name === '4')) ||
    ((key === 'pos' || key === 'size') && name > 1)
  return Object.keys(before).flatMap((name) => {
    if (isFree(name)) return []
    const digits = exactDigits(before, name)
    if (digits && digits !== exactDigits(after, name)) return [`${path}.${name} lost digits`]
    return losses(before[name], after[name], `${path}.${name}`, name)
  })
}

const withWorkflow = [...corpus].filter(([, { workflow }]) => isRecord(workflow))

describe.skipIf(!hasShared)('opening and saving drops nothing', () => {
  it.each(withWorkflow)('%s', async (_, contents) => {
    const { graph, repaired, notes } = await open(contents)
    // Only repairs that the user is told of may differ from the file.
    const hasGroupNodes = repaired.notes.some(({ message }) => /group node/.test(message))
    const original = cloneJson(hasGroupNodes ? repaired.workflow : contents.workflow)
    const saved = parseJson(stringifyJson(graph.serialize()))
    // Values that were matched anew, and flagged, change places. Each must still be there.
    for (const { id, widgets_values: values } of saved.nodes) {
      const before = original.nodes.find((node) => node.id === id)
      if (!notes.some(({ nodeId, message }) => nodeId === id && /matched by kind/.test(message)))
        continue
      expect(values).toEqual(expect.arrayContaining(before.widgets_values))
      delete before.widgets_values
    }
    const isRepaired = (loss) => repaired.notes.length && /\.(links?|linkIds)\b/.test(loss)
    expectNone(losses(original, saved).filter((loss) => !isRepaired(loss)))
    const linksLost = losses(repaired.workflow, saved).filter((loss) => /link/.test(loss))
    expectNone(linksLost)
  })
})
