import { applyDelta } from '@/base/delta'
import { createUuid } from '@/base/uuid'
import type { Amendment, Entry } from './entries'
import type { OutboxStore, PackedBatch } from './OutboxStore'

/** Lasts as long as its process, and is shared with none. */
export class MemoryStore implements OutboxStore {
  readonly entries = new Map<string, Entry>()
  readonly requests = new Map<string, () => string>()

  constructor(readonly page = createUuid()) {}

  async livePages(): Promise<ReadonlySet<string>> {
    return new Set([this.page])
  }

  async read(ids: readonly string[] = [...this.entries.keys()]): Promise<Entry[]> {
    return ids.flatMap((id) => this.entries.get(id) ?? [])
  }

  async readRequest(id: string): Promise<string | undefined> {
    return this.requests.get(id)?.()
  }

  async add(entry: Entry, request: string): Promise<Entry> {
    const standing = this.entries.get(entry.id)
    if (standing) return standing
    this.entries.set(entry.id, entry)
    this.requests.set(entry.id, () => request)
    return entry
  }

  async addBatch({ template, jobs }: PackedBatch): Promise<void> {
    for (const { entry, delta } of jobs) {
      this.entries.set(entry.id, entry)
      this.requests.set(entry.id, () => applyDelta(template, delta))
    }
  }

  async amend(ids: readonly string[], amendment: Amendment): Promise<Map<string, Entry | null>> {
    const changed = new Map<string, Entry | null>()
    for (const id of ids) {
      const standing = this.entries.get(id)
      const entry = standing && amendment(standing)
      if (entry === undefined) continue
      changed.set(id, entry)
      if (entry) this.entries.set(id, entry)
      else this.entries.delete(id)
      if (!entry || entry.place === 'done') this.requests.delete(id)
    }
    return changed
  }

  onChange(): () => void {
    return () => {}
  }
}
