import fs from 'node:fs/promises'
import { basename, dirname, join, parse } from 'node:path'
import { Hono, type Context } from 'hono'
import { HTTPException } from 'hono/http-exception'
import * as z from 'zod'
import { messageOf } from '@/base/messages'
import { sendFile } from '../../sendFile'
import { convert, withAlphaOf } from '../pixels/codec'
import { clamp } from '../pixels/Picture'
import { list, statOf, writeAtomically, type DataFolder } from '../storage/DataFolder'
import { splitArea } from '../storage/PictureStore'
import { badRequest, checked, parseRequestJson, sendJson } from './json'

const MediaArea = z.enum(['input', 'output', 'temp'])
const areaOr = (usual: z.infer<typeof MediaArea>): z.ZodType<z.infer<typeof MediaArea>> =>
  z.preprocess((value) => value || usual, MediaArea.default(usual))

const FileReference = z.object({
  filename: z.string().min(1),
  subfolder: z.string().default(''),
  type: areaOr('output'),
})

const Upload = z.object({
  image: z.custom<File>((value) => value instanceof File, 'expected a file'),
  subfolder: z.string().default(''),
  type: areaOr('input'),
  overwrite: z.string().optional(),
  original_ref: z.string().optional(),
})

const asBadPicture = (error: unknown): never => {
  throw badRequest(`That picture cannot be used. ${messageOf(error)}`)
}

const encodeFilename = (name: string): string =>
  encodeURIComponent(name).replace(/['()*]/g, (mark) => `%${mark.charCodeAt(0).toString(16)}`)

async function readUpload(c: Context): Promise<z.infer<typeof Upload>> {
  const form = await c.req.parseBody().catch(() => {
    throw badRequest('The upload is not a valid form.')
  })
  return checked(form, Upload)
}

/** Takes the first of `name.png`, `name (1).png`… that is free or holds these very bytes. */
async function writeBeside(path: string, bytes: Buffer): Promise<string> {
  const { dir, name, ext } = parse(path)
  for (let copy = 0; ; copy++) {
    const candidate = copy === 0 ? path : join(dir, `${name} (${copy})${ext}`)
    const stats = await statOf(candidate)
    if (!stats) {
      await writeAtomically(candidate, bytes)
      return candidate
    }
    const mayBeSame = stats.isFile() && stats.size === bytes.length
    if (mayBeSame && bytes.equals(await fs.readFile(candidate))) return candidate
  }
}

export function mediaRoutes(data: DataFolder): Hono {
  function locate(reference: unknown): Promise<string> {
    const { filename, subfolder, type } = checked(reference, FileReference)
    const [area, name] = splitArea(filename, type)
    return data.locateFile(area, subfolder, name)
  }

  async function read(path: string): Promise<Buffer> {
    if ((await statOf(path))?.isFile()) return fs.readFile(path)
    throw new HTTPException(404, { message: `There is no file named "${basename(path)}".` })
  }

  async function store(upload: z.infer<typeof Upload>, bytes: Buffer): Promise<object> {
    const { image, subfolder, type, overwrite } = upload
    const wanted = await data.locateFile(type, subfolder, image.name)
    const path = await data.exclusively(async () => {
      if (overwrite !== 'true' && overwrite !== '1') return writeBeside(wanted, bytes)
      await writeAtomically(wanted, bytes)
      return wanted
    })
    return { name: basename(path), subfolder: data.nameOf(type, dirname(path)), type }
  }

  return new Hono()
    .post('/upload/image', async (c) => {
      const upload = await readUpload(c)
      return sendJson(c, await store(upload, Buffer.from(await upload.image.arrayBuffer())))
    })
    .post('/upload/mask', async (c) => {
      const upload = await readUpload(c)
      const original = await read(await locate(parseRequestJson(upload.original_ref ?? '{}')))
      const mask = Buffer.from(await upload.image.arrayBuffer())
      return sendJson(c, await store(upload, await withAlphaOf(original, mask).catch(asBadPicture)))
    })
    .get('/view', async (c) => {
      const path = await locate(c.req.query())
      const { preview, channel } = c.req.query()
      c.header('Content-Disposition', `inline; filename*=UTF-8''${encodeFilename(basename(path))}`)
      if (!preview && channel !== 'rgb' && channel !== 'a') return sendFile(c, path)

      const [asked, quality] = preview?.split(';') ?? []
      const lossy = asked === 'jpeg' && channel !== 'a' ? 'jpeg' : 'webp'
      const format = preview ? lossy : 'png'
      const options = { format, channel, quality: clamp(parseInt(quality) || 90, 1, 100) } as const
      const converted = await convert(await read(path), options).catch(asBadPicture)
      return c.body(new Uint8Array(converted), 200, { 'Content-Type': `image/${format}` })
    })
    .get('/internal/files/:area', async (c) => {
      const area = checked(c.req.param('area'), MediaArea)
      const names = (await list(data.folder(area)))
        .filter(({ path, stats }) => stats.isFile() && !path.startsWith('.'))
        .sort((a, b) => b.stats.mtimeMs - a.stats.mtimeMs)
        .map(({ path }) => `${path} [${area}]`)
      return sendJson(c, names)
    })
}
