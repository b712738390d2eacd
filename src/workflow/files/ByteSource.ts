import type { WorkflowError } from '../WorkflowError'
import type { Bytes } from './bytes'
import { MAX_METADATA_BYTES, MAX_TEXT_BYTES, MEGABYTE } from './limits'
import { fault } from './say'

/** Headers tend to lie close together, so one slice serves many small reads. */
const READ_AHEAD = 16 * 1024
/** What even the smallest read counts for, so that endless empty chunks are refused too. */
const LEAST_COST = 512

/** A `Blob` or `File`, or anything else that gives slices as they do. */
export interface SliceableFile {
  readonly size: number
  slice(start: number, end: number): { arrayBuffer(): Promise<ArrayBuffer> }
}

/** Random access to a file by slices, within bounds and within a budget. */
export class ByteSource {
  private cached: Bytes = new Uint8Array()
  private cachedAt = 0

  constructor(
    private readonly blob: SliceableFile,
    private readonly file = { size: blob.size, budget: MAX_METADATA_BYTES },
  ) {}

  get size(): number {
    return this.blob.size
  }

  /** Exactly `length` bytes. */
  async read(offset: number, length: number): Promise<Bytes> {
    if (length < 0) throw this.damagedAt(offset)
    this.require(offset + length)
    return this.peek(offset, length)
  }

  /** Up to `length` bytes: fewer where the file ends. */
  async peek(offset: number, length: number): Promise<Bytes> {
    const end = Math.min(offset + length, this.size)
    if (end - offset > MAX_TEXT_BYTES) {
      throw fault('textTooLarge', { limit: MAX_TEXT_BYTES / MEGABYTE })
    }
    this.spend(Math.max(end - offset, LEAST_COST))
    if (end <= offset) return new Uint8Array()
    if (offset < this.cachedAt || end > this.cachedAt + this.cached.length) {
      this.cached = await this.slice(offset, Math.max(end, offset + READ_AHEAD))
      this.cachedAt = offset
    }
    return this.cached.subarray(offset - this.cachedAt, end - this.cachedAt)
  }

  /** Throws unless the file reaches as far as `end`. */
  require(end: number): void {
    if (end > this.size) throw fault('cutShort', { size: this.file.size })
  }

  damagedAt(offset: number): WorkflowError {
    return fault('damagedContainer', { offset })
  }

  spend(byteCount: number): void {
    this.file.budget -= byteCount
    if (this.file.budget < 0) {
      throw fault('tooMuchMetadata', { limit: MAX_METADATA_BYTES / MEGABYTE })
    }
  }

  /** A source for data that the file holds in pieces. It shares this one's budget. */
  joined(pieces: Bytes[]): ByteSource {
    return new ByteSource(new Blob(pieces), this.file)
  }

  private async slice(start: number, end: number): Promise<Bytes> {
    try {
      return new Uint8Array(await this.blob.slice(start, Math.min(end, this.size)).arrayBuffer())
    } catch {
      throw fault('unreadable')
    }
  }
}
