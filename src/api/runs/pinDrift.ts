import { copyValue, parseJson, stringifyJson } from '@/base/exactJson'
import { isAmong, type InputAddress } from '@/workflow/assign/findInput'
import type { Batch } from '../outbox/Batch'
import type { PromptRequest } from '../protocol'
import { asList, asRecord } from '../untrusted'

function textOf({ prompt }: PromptRequest, { nodeId, input }: InputAddress): string | undefined {
  if (!Object.hasOwn(prompt[nodeId]?.inputs ?? {}, input)) return undefined
  const held = {}
  copyValue(prompt[nodeId].inputs, input, held, 'value')
  return stringifyJson(held)
}

const savedNodesOf = ({ extra_data }: PromptRequest): unknown[] =>
  asList(asRecord(extra_data.extra_pnginfo?.workflow).nodes)

/**
 * Makes what is not swept the same in every cell, where a pack takes it from a counter or a clock.
 * An input that differs between cells may also just follow a swept one. Making the first cell again
 * tells the two apart.
 */
export async function pinDrift(
  batch: Batch,
  swept: InputAddress[],
  makeFirstAgain: () => Promise<PromptRequest | undefined>,
): Promise<void> {
  const first = batch.jobs.length > 1 && batch.requestAt(0)
  if (!first) return
  // A file's name may hold both the time and a swept value, and changes no result.
  const unswept = Object.entries(first.prompt)
    .flatMap(([nodeId, { inputs }]) => Object.keys(inputs).map((input) => ({ nodeId, input })))
    .filter(({ nodeId, input }) => !isAmong(swept, nodeId, input) && input !== 'filename_prefix')
    .map((address) => ({ ...address, text: textOf(first, address) }))
  const driftIn = (request?: PromptRequest): InputAddress[] =>
    unswept.filter((each) => request && (textOf(request, each) ?? each.text) !== each.text)
  if (!batch.jobs.some((_, index) => driftIn(batch.requestAt(index)).length)) return

  const again = await makeFirstAgain()
  const drifting = driftIn(again && (parseJson(stringifyJson(again)) as PromptRequest))
  for (let index = 1; index < batch.jobs.length && drifting.length; index++) {
    const request = batch.requestAt(index)
    if (!request) continue
    for (const { nodeId, input } of drifting) {
      if (textOf(request, { nodeId, input }) === undefined) continue
      copyValue(first.prompt[nodeId].inputs, input, request.prompt[nodeId].inputs)
      if (!swept.some((each) => each.nodeId === nodeId)) pinSavedNode(first, request, nodeId)
    }
    batch.setRequest(index, request)
  }
}

/** Packs write their choice into the workflow too, so that a result can be made again. */
function pinSavedNode(from: PromptRequest, to: PromptRequest, nodeId: string): void {
  const isMeant = (node: unknown): boolean => String(asRecord(node).id) === nodeId
  const [source, target] = [savedNodesOf(from).find(isMeant), savedNodesOf(to).find(isMeant)]
  if (source && target) copyValue(source, 'widgets_values', target)
}
