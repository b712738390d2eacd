export type { SliceableFile } from './ByteSource'
export type { FileContents, MediaKind } from './FileContents'
export { readFile } from './readFile'
export { readText } from './readText'
