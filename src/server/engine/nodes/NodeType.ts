import type { Batch, Painting } from '../pixels/Picture'
import type { Inputs, Values } from './inputs'

export interface SavedFile {
  filename: string
  subfolder: string
  type: string
}

/** What a node shows in the editor, such as `{ images: [...] }`. */
export type Display = Record<string, unknown[]>

/** All that a running node can do. Files and codecs come through here, so nodes import neither. */
export interface NodeContext {
  /** Paints a batch, with progress and previews if that is heavy work. */
  render(paintings: Painting[]): Promise<Batch>
  load(name: string): Promise<{ colors: Painting[]; transparency?: Painting[] }>
  /** Writes PNGs that hold the workflow to the output folder. */
  save(batch: Batch, prefix: string): Promise<SavedFile[]>
  saveTemporary(batch: Batch): Promise<SavedFile[]>
  /** Sets the node's result in the editor and in history. */
  show(display: Display): void
  /** Sends a passing line of text to the node in the editor. */
  say(text: string): void
}

export interface Output {
  type: string
  name?: string
  /** The group of inputs whose type it has. */
  matches?: string
}

export interface NodeType<I extends Inputs = Inputs> {
  title: string
  category: string
  description: string
  inputs: I
  outputs: Output[]
  /** A prompt runs for the sake of these nodes. */
  isOutput?: boolean
  /** It shows a result, though it is not an output. */
  showsResult?: boolean
  /** Gives a value for each output. */
  run(values: Values<I>, context: NodeContext): unknown[] | Promise<unknown[]>
}

/** Infers the types of `run`'s values from the inputs. */
export const defineNode = <I extends Inputs>(type: NodeType<I>): NodeType => type

export const IMAGE: Output = { type: 'IMAGE' }
export const MASK: Output = { type: 'MASK' }
