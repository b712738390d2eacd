/** What the package's functions have in common. */
import type { NodeDefs } from '@/nodes/definition'

/**
 * A workflow, an API prompt, or media that holds one: the path of a file, its bytes, or parsed JSON.
 * JSON text goes in as `new Blob([text])`.
 */
export type Source = string | URL | Blob | Uint8Array | object

/** Values by `NODE.INPUT`, where NODE is an id or a title. Text is read as the input's type. */
export type Assignments = Record<string, unknown> | Iterable<readonly [string, unknown]>

export interface ServerOptions {
  /** The URL of a ComfyUI. Without one, the local ComfyUI is used if it answers. */
  backend?: string | URL
  /** Sent with every request to `backend`, such as `{ Authorization: 'Bearer …' }`. */
  headers?: Record<string, string>
  /** Use the built-in engine, whatever else there is. */
  engine?: boolean
  /** Weft's data folder, which holds the cached definitions and the engine's inputs. */
  data?: string
  /** Seconds of silence after which the server is given up: 60 unless given, and 300 at most. */
  timeout?: number
  /** Aborting ends the wait for the server. */
  signal?: AbortSignal
}

export interface BrowserOptions extends ServerOptions {
  /**
   * The Chrome, Edge or Chromium in which packs' scripts run. Unless given, an installed one is
   * found. With `false` none runs, and what the prompt lacks for that is only warned of.
   */
  browser?: string | false
}

export interface DefinitionOptions extends ServerOptions {
  /** What a ComfyUI answers at `/object_info`, or the path of a file that holds it. */
  defs?: string | NodeDefs | Definitions
}

/** Node definitions, and where they were found. */
export class Definitions {
  constructor(
    readonly nodes: NodeDefs,
    readonly source: 'given' | 'server' | 'cache' | 'engine',
    /** The source in words, such as “the definitions of http://gpu-box:8188”. */
    readonly origin: string,
    /** What went wrong with the cache on the way. */
    readonly warnings: string[] = [],
  ) {}
}
