import type { PreviewWithMetadata, ServerMessage } from './protocol'
import { asId, asRecord, asText, parseServerJson } from './untrusted'

const PREVIEW = 1
const TEXT = 3
const PREVIEW_WITH_METADATA = 4
const PNG_FORMAT = 2
const HEADER_BYTES = 8

const utf8 = new TextDecoder()

/** Reads one socket frame. A malformed one, or a binary one of an unknown type, gives nothing. */
export function decodeFrame(frame: unknown): ServerMessage | undefined {
  try {
    return typeof frame === 'string' ? decodeText(frame) : decodeBinary(frame as ArrayBuffer)
  } catch {
    return undefined
  }
}

function decodeText(frame: string): ServerMessage | undefined {
  const { type, data } = asRecord(parseServerJson(frame))
  return typeof type === 'string' ? { type, data } : undefined
}

/** Two big-endian words come first: the type, then an image format or the length of a prefix. */
function decodeBinary(frame: ArrayBuffer): ServerMessage | undefined {
  const header = new DataView(frame, 0, HEADER_BYTES)
  const [type, argument] = [header.getUint32(0), header.getUint32(4)]
  if (type === PREVIEW) {
    const format = argument === PNG_FORMAT ? 'image/png' : 'image/jpeg'
    const blob = new Blob([new Uint8Array(frame, HEADER_BYTES)], { type: format })
    return { type: 'b_preview', data: blob }
  }
  if (type !== TEXT && type !== PREVIEW_WITH_METADATA) return undefined

  const prefix = utf8.decode(new Uint8Array(frame, HEADER_BYTES, argument))
  const rest = new Uint8Array(frame, HEADER_BYTES + argument)
  if (type === TEXT) {
    return { type: 'progress_text', data: { nodeId: prefix, text: utf8.decode(rest) } }
  }
  const metadata = asRecord(JSON.parse(prefix))
  const data: PreviewWithMetadata = {
    blob: new Blob([rest], { type: asText(metadata.image_type) ?? 'image/jpeg' }),
    nodeId: asId(metadata.node_id),
    displayNodeId: asId(metadata.display_node_id),
    parentNodeId: asId(metadata.parent_node_id),
    realNodeId: asId(metadata.real_node_id),
    promptId: asId(metadata.prompt_id),
    jobId: asId(metadata.prompt_id),
  }
  return { type: 'b_preview_with_metadata', data }
}
