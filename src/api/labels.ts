/** Reads from a prompt's `extra_data` whose job it is. Any client may have written that. */
import type { BatchLabel, JobLabel } from './Job'
import { asId, asNumber, asRecord, asText } from './untrusted'

export function workflowIdIn(extraData: unknown): string | undefined {
  return asId(asRecord(asRecord(asRecord(extraData).extra_pnginfo).workflow).id)
}

export function labelIn(extraData: unknown): JobLabel {
  const { owner, name, batch } = asRecord(asRecord(extraData).weft)
  return {
    owner: asText(owner) ?? workflowIdIn(extraData),
    name: asText(name),
    batch: batchIn(asRecord(batch)),
  }
}

function batchIn(fields: Record<string, unknown>): BatchLabel | undefined {
  const id = asText(fields.id)
  if (!id) return undefined
  const [size = 1, index, time] = [fields.size, fields.index, fields.time].map(asNumber)
  return { id, name: asText(fields.name), size, index, time }
}
