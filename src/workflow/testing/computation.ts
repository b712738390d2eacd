import { createHash } from 'node:crypto'
import { copyValue, stringifyJson } from '@/base/exactJson'
import { compilePrompt } from '@/workflow'

const hash = (text) => createHash('md5').update(text).digest('hex')
const ROUNDS = 12

/** By execution id, what each node computes, whatever its id. Refined in rounds, as graphs may have cycles. */
export async function computations(graph) {
  const nodes = Object.entries(await compilePrompt(graph))
  let known = {}
  for (let round = 0; round < ROUNDS; round++) {
    const describe = (inputs, name) =>
      Array.isArray(inputs[name])
        ? `${name} ${known[inputs[name][0]]} ${inputs[name][1]}`
        : stringifyJson(pickExactly(inputs, name))
    known = Object.fromEntries(
      nodes.map(([id, { class_type, inputs }]) => {
        const parts = Object.keys(inputs).map((name) => describe(inputs, name))
        return [id, `${class_type} ${hash(parts.sort().join())}`]
      }),
    )
  }
  return known
}

function pickExactly(inputs, name) {
  const picked = {}
  copyValue(inputs, name, picked)
  return picked
}

export const computation = async (graph) => Object.values(await computations(graph)).sort()
