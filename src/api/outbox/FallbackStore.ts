import { Emitter } from '@/base/Emitter'
import type { Amendment, Entry } from './entries'
import { MemoryStore } from './MemoryStore'
import type { OutboxStore, PackedBatch } from './OutboxStore'

/** Keeps in memory a batch that a lasting store cannot take, so that a full disk stops no run. */
export class FallbackStore implements OutboxStore {
  /** A batch will not outlast the page. */
  readonly fellBack = new Emitter<[PackedBatch, error: unknown]>()
  readonly page: string
  readonly memory: MemoryStore

  constructor(private readonly lasting: OutboxStore) {
    this.page = lasting.page
    this.memory = new MemoryStore(lasting.page)
  }

  livePages(): Promise<ReadonlySet<string>> {
    return this.lasting.livePages()
  }

  async read(ids?: readonly string[]): Promise<Entry[]> {
    const others = ids && this.notInMemory(ids)
    const lasting = others?.length === 0 ? [] : await this.lasting.read(others)
    return [...lasting, ...(await this.memory.read(ids))]
  }

  readRequest(id: string): Promise<string | undefined> {
    return this.storeOf(id).readRequest(id)
  }

  add(entry: Entry, request: string): Promise<Entry> {
    return this.storeOf(entry.id).add(entry, request)
  }

  async addBatch(batch: PackedBatch): Promise<void> {
    try {
      await this.lasting.addBatch(batch)
    } catch (error) {
      await this.memory.addBatch(batch)
      this.fellBack.emit(batch, error)
    }
  }

  async amend(ids: readonly string[], amendment: Amendment): Promise<Map<string, Entry | null>> {
    const others = this.notInMemory(ids)
    const lasting = others.length ? await this.lasting.amend(others, amendment) : []
    return new Map([...lasting, ...(await this.memory.amend(ids, amendment))])
  }

  onChange(listener: (ids: string[]) => void): () => void {
    return this.lasting.onChange(listener)
  }

  private storeOf(id: string): OutboxStore {
    return this.memory.entries.has(id) ? this.memory : this.lasting
  }

  private notInMemory(ids: readonly string[]): string[] {
    return ids.filter((id) => !this.memory.entries.has(id))
  }
}
