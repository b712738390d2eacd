import { describe, expect, it } from 'vitest'
import { stringifyJson } from '@/base/exactJson'
import { readFile, readText } from '.'
import { ogg } from './testing/audio'
import { be, blobOf, join, sparseFile, utf16be, utf16le, zeros } from './testing/bytes'
import * as images from './testing/images'
import { glb, safetensors } from './testing/models'
import { CONTAINERS, PARAMETERS, PROMPT, WORKFLOW } from './testing/samples'
import { FILE_TYPE, movieWithComment, movieWithKeys, mp4, webmAround } from './testing/video'

const { png, pngChunk, pngWithChunks, textChunk, exifUserComment } = images
const read = (...parts) => readFile(blobOf(...parts))
const both = { prompt: PROMPT, workflow: WORKFLOW }

function expectBoth(contents) {
  expect(stringifyJson(contents.workflow)).toBe(WORKFLOW)
  expect(stringifyJson(contents.prompt)).toBe(PROMPT)
  expect(contents.warnings).toBeUndefined()
}

describe.each(CONTAINERS)('%s', (_label, media, build) => {
  it('gives the workflow and the prompt exactly', async () => {
    const contents = await read(build(both))
    expectBoth(contents)
    expect(contents.media).toBe(media)
  })

  it('gives just the kind of media when nothing is embedded', async () => {
    expect(await read(build({ encoder: 'some program' }))).toEqual({ media })
  })

  it('keeps a sound prompt beside a damaged workflow, and says so', async () => {
    const contents = await read(build({ workflow: '{"nodes":[1 2]}', prompt: PROMPT }))
    expect(stringifyJson(contents.prompt)).toBe(PROMPT)
    expect(contents.workflow).toBeUndefined()
    expect(contents.warnings).toEqual([expect.stringMatching(/workflow.*line 1, column 13/)])
  })
})

describe('embedded text', () => {
  it('reads a bare NaN, and leaves the letters in strings alone', async () => {
    const text = '{"1":{"class_type":"A","inputs":{"text":"[NaN], \\": NaN"},"is_changed":[NaN]}}'
    const { prompt } = await read(png({ prompt: text }))
    expect(prompt[1]).toMatchObject({ inputs: { text: '[NaN], ": NaN' }, is_changed: [null] })
  })

  it('reads tEXt that is Latin-1, as its standard says', async () => {
    const text = Buffer.from('{"nodes":[],"name":"café"}', 'latin1')
    const { workflow } = await read(pngWithChunks([textChunk.tEXt('workflow', text)]))
    expect(workflow.name).toBe('café')
  })

  it('reads JSON that was encoded twice', async () => {
    expectBoth(await read(mp4(movieWithKeys({ ...both, prompt: JSON.stringify(PROMPT) }))))
  })

  it("reads VideoHelperSuite's comment, which has a string and an object", async () => {
    const comment = `{"prompt": ${JSON.stringify(PROMPT)}, "workflow": ${WORKFLOW}}`
    expectBoth(await read(mp4(movieWithComment(comment))))
  })

  it.each([
    ['PNG', png({ parameters: PARAMETERS })],
    ['JPEG', images.jpeg(images.jpegSegment(0xe1, 'Exif\0\0', exifUserComment(PARAMETERS)))],
    ['WebP', images.webp(exifUserComment(PARAMETERS))],
    ['little-endian', images.webp(exifUserComment('', join('UNICODE\0', utf16le(PARAMETERS))))],
    ['UTF-8', images.webp(exifUserComment('', join('ASCII\0\0\0', PARAMETERS)))],
  ])('reads A1111 parameters: %s', async (_label, file) => {
    expect(await read(file)).toEqual({ parameters: PARAMETERS, media: 'image' })
  })

  it("passes over other programs' text under the same names", async () => {
    const texts = { prompt: '{red|blue} cat', workflow: 'null', parameters: 'x', Comment: '{"a' }
    expect(await read(png(texts))).toEqual({ media: 'image' })
    expect(await read(png({ prompt: '{"subject":"cat"}' }))).toEqual({ media: 'image' })
  })

  it('reads a GLB whose lengths were garbled by a text tool', async () => {
    const file = glb(both)
    expectBoth(await read(file.subarray(0, 12), '\ufffd', file.subarray(13)))
  })
})

describe('damage', () => {
  it('is an error when nothing else is there', async () => {
    await expect(read(png({ workflow: '{"nodes":[' }))).rejects.toThrow(/workflow.*ends too early/)
    await expect(read(png({ workflow: '{"a":1}' }))).rejects.toThrow(/neither a workflow/)
    await expect(read(mp4(movieWithKeys(both)).subarray(0, 40))).rejects.toThrow(/after 40 bytes/)
  })

  it.each([
    ['invalid UTF-8', textChunk.iTXt('prompt', join('{"a":"', [0xe9], '"}')), /UTF-8.*column 7/],
    ['bad compression', pngChunk('zTXt', 'prompt\0\0', 'not deflated'), /compressed text is/],
  ])('in the prompt spares the workflow: %s', async (_label, chunk, cause) => {
    const contents = await read(pngWithChunks([chunk, textChunk.tEXt('workflow', WORKFLOW)]))
    expect(stringifyJson(contents.workflow)).toBe(WORKFLOW)
    expect(contents.warnings).toEqual([expect.stringMatching(cause)])
  })

  it.each([png, ogg])('at the end of a file spares what came before', async (build) => {
    const file = build({ prompt: PROMPT, workflow: WORKFLOW + ' '.repeat(900) })
    const contents = await read(file.subarray(0, -600))
    expect(stringifyJson(contents.prompt)).toBe(PROMPT)
    expect(contents.warnings[0]).toMatch(/ends too early/)
  })

  it('is reported for a file that cannot be read', async () => {
    const gone = { size: 9, slice: () => ({ arrayBuffer: () => Promise.reject(new Error()) }) }
    await expect(readFile(gone)).rejects.toThrow(/could not be read/)
  })
})

describe('kinds of file', () => {
  it.each([
    ['image', join('GIF89a', zeros(20))],
    ['image', join('BM', zeros(12), [40, 0, 0, 0], zeros(40))],
    ['audio', join([0xff, 0xfb, 0x90], zeros(40))],
    ['audio', join('RIFF', [4, 0, 0, 0], 'WAVE')],
  ])('knows a plain %s', async (media, file) => {
    expect(await read(file)).toEqual({ media })
  })

  it.each(['BMW on a mountain road', 'the wide sea', 'ID3 car', 'glTF cube'])(
    'does not take "%s" for a signature',
    async (prompt) => {
      expect(await read(`${prompt}\nSteps: 20, Seed: 1`)).toHaveProperty('parameters')
    },
  )

  it.each([
    [zeros(0), /empty/],
    [join('PK\x03\x04', zeros(30)), /archive/],
    [join('\x7fELF', [2, 1, 1], zeros(20), [0x9c, 0xdd, 0xdd, 0xdd]), /does not know/],
    [join('<!DOCTYPE html>\n<html><svg ></svg></html>'), /web page/],
    [join([0xff, 0xfe, 0, 0], '{\0\0\0'), /UTF-32/],
  ])('explains what it cannot open (%#)', async (file, cause) => {
    await expect(read(file)).rejects.toThrow(cause)
  })
})

describe('encodings', () => {
  it.each([
    ['UTF-8', join(WORKFLOW)],
    ['UTF-8 with a mark', join('\ufeff', WORKFLOW)],
    ['UTF-8 with padding', join(WORKFLOW, '\r\n', zeros(500))],
    ['UTF-16LE', utf16le(WORKFLOW)],
    ['UTF-16BE', utf16be(WORKFLOW)],
    ['UTF-16LE with a mark', utf16le(`\ufeff${WORKFLOW}`)],
    ['UTF-16BE with a mark', utf16be(`\ufeff${WORKFLOW}`)],
  ])('reads %s', async (_label, file) => {
    expect(await read(file)).toEqual(readText(WORKFLOW))
  })

  it('points at the first byte of another code page', async () => {
    const file = read('\ufeff{"nodes":[],\r\n"😀\ufffd":"caf', [0xe9], '"}')
    await expect(file).rejects.toThrow('not valid UTF-8 at line 2, column 11')
  })

  it('points at a stray zero instead of taking the file for UTF-16', async () => {
    await expect(read('{"nodes":[],\0"a":1}')).rejects.toThrow('U+0000 at line 1, column 13')
  })
})

describe('huge files', () => {
  const size = 5 * 2 ** 30
  const frames = join(be(1), 'mdat', be(size + 16, 8))
  const webm = (options) => webmAround(size, both, options)

  it.each([
    ['MP4, metadata last', { head: join(FILE_TYPE, frames), tail: movieWithKeys(both) }],
    ['MP4, metadata first', { head: join(FILE_TYPE, movieWithKeys(both), frames) }],
    ['WebM, tags first', webm({})],
    ['WebM, tags last', webm({ tagsLast: true })],
    ['safetensors', { head: safetensors(both) }],
    ['GLB', { head: glb(both) }],
  ])('take a few small slices: %s', async (_label, { head, tail }) => {
    const { file, reads } = sparseFile(head, size, tail)
    expectBoth(await readFile(file))
    expect(reads.length).toBeLessThanOrEqual(3)
    expect(Math.max(...reads)).toBeLessThanOrEqual(16 * 1024)
  })
})

describe('limits', () => {
  it('refuses huge text without reading it', async () => {
    const { file, reads } = sparseFile(join('{"nodes":['), 2 ** 30)
    await expect(readFile(file)).rejects.toThrow(/limit of 128 MB/)
    expect(reads).toEqual([16 * 1024])
  })

  it('stops inflating at the limit, and keeps the rest', async () => {
    const bomb = textChunk.zTXt('workflow', zeros(65 * 2 ** 20))
    const contents = await read(pngWithChunks([bomb, textChunk.zTXt('prompt', PROMPT)]))
    expect(stringifyJson(contents.prompt)).toBe(PROMPT)
    expect(contents.warnings).toEqual([expect.stringMatching(/limit of 64 MB/)])
  })

  it('gives up on endless filler', async () => {
    const { file, reads } = sparseFile(join([0xff, 0xd8, 0xff]), 2 ** 31)
    await expect(readFile(file)).rejects.toThrow(/too many pieces/)
    expect(reads.length).toBeLessThan(50)
  })
})
