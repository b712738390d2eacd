import { type Bytes, latin1 } from './bytes'
import { readPng } from './containers/png'
import type { MediaKind } from './FileContents'
import type { TagReader } from './tags'

export interface Format {
  media: MediaKind
  /** Absent where ComfyUI embeds nothing. All readers but PNG's load on demand. */
  loadReader?: () => Promise<TagReader>
}

const png = async (): Promise<TagReader> => readPng
const riff = async (): Promise<TagReader> => (await import('./containers/riff')).readRiff
const tiff = async (): Promise<TagReader> => (await import('./containers/exif')).readTiff
const jpeg = async (): Promise<TagReader> => (await import('./containers/jpeg')).readJpeg
const avif = async (): Promise<TagReader> => (await import('./containers/avif')).readAvif
const exr = async (): Promise<TagReader> => (await import('./containers/exr')).readExr
const svg = async (): Promise<TagReader> => (await import('./containers/svg')).readSvg
const mp4 = async (): Promise<TagReader> => (await import('./containers/mp4')).readMp4
const webm = async (): Promise<TagReader> => (await import('./containers/webm')).readWebm
const mp3 = async (): Promise<TagReader> => (await import('./containers/id3')).readId3
const flac = async (): Promise<TagReader> => (await import('./containers/flac')).readFlac
const ogg = async (): Promise<TagReader> => (await import('./containers/ogg')).readOgg
const glb = async (): Promise<TagReader> => (await import('./containers/glb')).readGlb
const tensors = async (): Promise<TagReader> =>
  (await import('./containers/safetensors')).readSafetensors

/**
 * Matched in order against a file's first bytes, in which control characters are spelled with their
 * symbols (␀ is 0, ␁ is 1). Each is strict enough that no prompt text starts like it.
 */
const SIGNATURES: [signature: RegExp, media: MediaKind, loadReader?: Format['loadReader']][] = [
  [/^\x89PNG/, 'image', png],
  [/^RIFF.{4}WEBP/, 'image', riff],
  [/^\xff\xd8\xff/, 'image', jpeg],
  [/^␀.{3}ftyp(?:avi[fs]|mif1|msf1|hei[cx])/, 'image', avif],
  [/^(?:II\*␀|MM␀\*)/, 'image', tiff],
  [/^v\/1␁/, 'image', exr],
  [/^(?:GIF8[79]a|BM.{13}␀␀␀|II\+␀␈|MM␀\+␀␈)/, 'image'],
  [/^␀.{3}ftypM4[AB]/, 'audio', mp4],
  [/^␀.{3}(?:ftyp|moov|mdat|wide|free)/, 'video', mp4],
  [/^␚E\xdf\xa3/, 'video', webm],
  [/^RIFF.{4}AVI /, 'video', riff],
  [/^OggS␀.*\x80theora/, 'video', ogg],
  [/^OggS␀/, 'audio', ogg],
  [/^fLaC[␀\x80]/, 'audio', flac],
  [/^ID3[␂-␄]/, 'audio', mp3],
  [/^RIFF.{4}WAVE/, 'audio', riff],
  [/^\xff[\xe2\xe3\xf1-\xf3\xf9-\xfb]/, 'audio'],
  [/^glTF[␁␂]/, 'model', glb],
  [/^.{4}␀{4}\{/, 'model', tensors],
]

const CONTROL_PICTURES = 0x2400
/** What may come before the root element: a declaration, comments and a document type. */
const SVG = /^\s*<(?:[?!](?!doctype html)[^]*<)?svg[\s>]/i

export const SVG_FORMAT: Format = { media: 'image', loadReader: svg }

function spell(head: Bytes): string {
  return Array.from(latin1(head, 0, 128), (character) =>
    character < ' ' ? String.fromCharCode(CONTROL_PICTURES + character.charCodeAt(0)) : character,
  ).join('')
}

/** The binary format of a file that starts with these bytes. */
export function detectFormat(head: Bytes): Format | undefined {
  const start = spell(head)
  const [, media, loadReader] = SIGNATURES.find(([signature]) => signature.test(start)) ?? []
  return media && { media, loadReader }
}

export function isSvg(start: string): boolean {
  return SVG.test(start)
}

/** ZIP, gzip, 7z or RAR. */
export function isArchive(head: Bytes): boolean {
  return /^(?:PK␃␄|␟\x8b|7z\xbc\xaf|Rar!␚)/.test(spell(head))
}

/** Whether decoded bytes have too many control and invalid characters to be damaged text. */
export function isBinary(start: string): boolean {
  const controls = start.match(/[^\P{Cc}\t\n\r]|\ufffd/gu)?.length ?? 0
  return controls > 1 && controls > start.length / 8
}
