import type { ServerMessage } from './protocol'
import { asRecord } from './untrusted'

/** The events that packs expect for a socket message. Most carry its data unchanged. */
export function packEvents({ type, data }: ServerMessage): CustomEvent[] {
  const event = (name: string, detail: unknown) => new CustomEvent(name, { detail })
  const fields = asRecord(data)
  switch (type) {
    case 'status':
      return [event(type, fields.status)]
    case 'executing':
      return [event(type, fields.display_node ?? fields.node)]
    case 'b_preview_with_metadata':
      return [event(type, data), event('b_preview', fields.blob)]
    default:
      return [event(type, data)]
  }
}
