import { flac, mp3, ogg } from './audio'
import { join, le, type Texts } from './bytes'
import * as images from './images'
import { glb, safetensors } from './models'
import * as video from './video'

export const WORKFLOW =
  '{"nodes":[{"id":1,"type":"Note","widgets_values":["é 猫 😀 ]]> <&",18446744073709551615]}]}'
export const PROMPT = '{"1":{"class_type":"KSampler","inputs":{"seed":9007199254740993}}}'
export const PARAMETERS = '猫の絵\nNegative prompt: dark\nSteps: 20, Sampler: Euler, Seed: 1'

const { avif, exif, jpeg, jpegSegment, pngChunk, pngWithChunks, svg, textChunks, webp } = images
const { mp4, webm } = video

/** One JSON object whose members are JSON strings. */
const wrapped = (texts: Texts) => JSON.stringify(texts)
const escapeXml = (text: string) =>
  text.replaceAll('&', '&amp;').replaceAll('<', '&#x3c;').replaceAll('"', '&#34;')

function jpegInPieces(texts: Texts) {
  const block = exif(texts)
  const pieces = [block.subarray(0, 60), block.subarray(60)]
  return jpeg(...pieces.map((piece) => jpegSegment(0xe1, 'Exif\0\0', piece)))
}

/** Every way to embed named texts in a file: a label, the kind of media, and a builder. */
export const CONTAINERS: [string, string, (texts: Texts) => Uint8Array][] = [
  ['PNG tEXt', 'image', images.png],
  ['PNG zTXt', 'image', (texts) => pngWithChunks(textChunks(texts, 'zTXt'))],
  ['PNG iTXt', 'image', (texts) => pngWithChunks(textChunks(texts, 'iTXt'))],
  ['PNG compressed iTXt', 'image', (texts) => pngWithChunks(textChunks(texts, 'compressedITXt'))],
  ['PNG eXIf', 'image', (texts) => pngWithChunks([pngChunk('eXIf', exif(texts))])],
  ['APNG comf after the pixels', 'image', (texts) => pngWithChunks([], textChunks(texts, 'comf'))],
  ['WebP after an odd chunk', 'image', (texts) => webp(exif(texts))],
  ['WebP with an Exif prefix', 'image', (texts) => webp(join('Exif\0\0', exif(texts, le)))],
  ['AVIF', 'image', (texts) => avif(exif(texts))],
  ['JPEG EXIF in two segments', 'image', jpegInPieces],
  ['JPEG comment', 'image', (texts) => jpeg(jpegSegment(0xfe, wrapped(texts)))],
  ['TIFF', 'image', (texts) => exif(texts, le)],
  ['OpenEXR', 'image', images.exr],
  ['SVG CDATA', 'image', (texts) => svg(`<metadata>\n<![CDATA[\n${wrapped(texts)}]]></metadata>`)],
  ['SVG description', 'image', (texts) => svg(`<desc>${escapeXml(wrapped(texts))}</desc>`)],
  ['MP4 keys', 'video', (texts) => mp4(video.movieWithKeys(texts))],
  ['MP4 comment', 'video', (texts) => mp4(video.movieWithComment(wrapped(texts)))],
  ['MOV comment', 'video', (texts) => mp4(video.quickTimeWithComment(wrapped(texts)))],
  ['WebM', 'video', webm],
  ['WebM comment', 'video', (texts) => webm({ comment: wrapped(texts) })],
  ['WebM tags last', 'video', (texts) => webm(texts, { tagsLast: true })],
  ['WebM tags last, no index', 'video', (texts) => webm(texts, { tagsLast: true, indexed: false })],
  ['FLAC', 'audio', flac],
  ['FLAC after ID3', 'audio', (texts) => join('ID3', [4, 0, 0, 0, 0, 0, 0], flac(texts))],
  ['Opus across pages', 'audio', ogg],
  ['Vorbis across pages', 'audio', (texts) => ogg(texts, '\x03vorbis')],
  ['MP3 ID3v2.4', 'audio', mp3],
  ['MP3 ID3v2.3', 'audio', (texts) => mp3(texts, { version: 3, unsynchronised: true })],
  ['MP3 ID3v2.2', 'audio', (texts) => mp3(texts, { version: 2 })],
  ['GLB', 'model', glb],
  ['safetensors', 'model', safetensors],
]
