/** The stored form of the gallery, as in `docs/reference/stored-data.md`. It must stay readable. */
import type { MediaKind } from '@/api/mediaKind'
import type { FileRef } from '@/api/protocol'
import type { Size } from '@/base/geometry'
import type { ExecutionId, Prompt } from '@/workflow'

/** One file or text that a job gave. The gallery has all of these in memory, so they stay small. */
export interface Result {
  format: 1
  /** The same for the same contents under the same name, so a cached node adds nothing. */
  id: string
  scope: string
  /** The job whose source it has. */
  jobId: string
  nodeId: ExecutionId
  time: number
  kind: MediaKind
  /** A text that a node showed has no file. */
  file?: Required<FileRef>
  /** Tells the file from a later one of the same name. */
  fingerprint: string
  /** In pixels, if a smaller picture of it is kept. */
  size?: Size
  workflowName?: string
  /** The start of its prompt, or of the text itself. */
  caption: string
  /** All that a search looks at, in lower case. */
  keywords: string
  isFavourite: boolean
  /** What it takes in the store, with its share of the job's source. */
  bytes: number
}

/** A job that was taken in. It outlasts its results, so that what was removed stays away. */
export interface TakenJob {
  id: string
  time: number
  status: 'succeeded' | 'failed' | 'interrupted'
  error?: string
  resultIds: string[]
}

/** What a job was made from. Nothing else of its request is kept, since that may hold a key. */
export interface Source {
  prompt: Prompt
  workflow?: unknown
}

/** A result with all that is stored for it. */
export interface WholeResult {
  result: Result
  /** A small copy of a picture, or a frame of a video. */
  picture?: Blob
  /** A text, or a favourite picture, in full. */
  original?: Blob
  /** The job's {@link Source}, as gzipped JSON. */
  source?: Blob
}
