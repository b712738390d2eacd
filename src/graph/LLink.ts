import type { LinkRecord, LinkTuple, NodeId } from './serialized'
import type { SlotType } from './slots'
import { unknownKeys, withUnknownKeys } from '@/base/unknownKeys'

const KNOWN_KEYS = new Set([
  'id',
  'type',
  'origin_id',
  'origin_slot',
  'target_id',
  'target_slot',
  'parentId',
])

export class LLink {
  /** The last reroute point on its way. */
  declare parentId?: number
  declare color?: string
  /** What the source gave to `setOutputData`. */
  declare data?: unknown
  declare private rest?: Record<string, unknown>

  constructor(
    public id: number,
    public type: SlotType,
    public origin_id: NodeId,
    public origin_slot: number,
    public target_id: NodeId,
    public target_slot: number,
  ) {}

  static create(saved: LinkTuple | LinkRecord): LLink {
    if (Array.isArray(saved)) {
      const [id, originId, originSlot, targetId, targetSlot, type] = saved
      return new LLink(id, type, originId, originSlot, targetId, targetSlot)
    }
    return new LLink(saved.id, saved.type, 0, 0, 0, 0).configure(saved)
  }

  configure(saved: LinkRecord): this {
    const { type, origin_id, origin_slot, target_id, target_slot, parentId } = saved
    this.rest = unknownKeys(saved, KNOWN_KEYS)
    return Object.assign(this, { type, origin_id, origin_slot, target_id, target_slot, parentId })
  }

  serialize(): LinkTuple {
    return [this.id, this.origin_id, this.origin_slot, this.target_id, this.target_slot, this.type]
  }

  asSerialisable(): LinkRecord {
    const { id, origin_id, origin_slot, target_id, target_slot, type, parentId } = this
    const saved: LinkRecord = { id, origin_id, origin_slot, target_id, target_slot, type }
    if (parentId != null) saved.parentId = parentId
    return withUnknownKeys(saved, this.rest)
  }
}
