import type { Stats } from 'node:fs'
import fs from 'node:fs/promises'
import { dirname, join, posix } from 'node:path'
import { Hono, type Context } from 'hono'
import { HTTPException } from 'hono/http-exception'
import { sendFile } from '../../sendFile'
import { list, statOf, writeAtomically, type DataFolder } from '../storage/DataFolder'
import { badRequest, sendJson } from './json'

const isOn = (c: Context, flag: string): boolean => c.req.query(flag)?.toLowerCase() === 'true'

const fileInfo = (path: string, { size, mtimeMs, birthtimeMs }: Stats): object => ({
  path,
  size,
  modified: Math.floor(mtimeMs),
  created: Math.floor(birthtimeMs || mtimeMs),
})

async function mustBeFile(path: string): Promise<void> {
  if (!(await statOf(path))?.isFile()) throw new HTTPException(404, { message: 'File not found' })
}

/** The user's own files, such as saved workflows. */
export function userDataRoutes(data: DataFolder): Hono {
  const locate = (name: string): Promise<string> => data.locateFile('user', name)

  async function locateFolder(name: string): Promise<string> {
    const folder = await data.locate('user', name)
    if ((await statOf(folder))?.isDirectory()) return folder
    throw new HTTPException(404, { message: 'Directory not found' })
  }

  /** Has `put` make the file at `path`, unless one is there that the request wants kept. */
  function place(c: Context, path: string, put: () => Promise<void>): Promise<Response> {
    return data.exclusively(async () => {
      if (c.req.query('overwrite') === 'false' && (await statOf(path))) {
        return c.text('File already exists', 409)
      }
      await put()
      const name = data.nameOf('user', path)
      return sendJson(c, isOn(c, 'full_info') ? fileInfo(name, await fs.stat(path)) : name)
    })
  }

  return new Hono()
    .get('/userdata', async (c) => {
      const dir = c.req.query('dir')
      if (!dir) throw badRequest('Name a folder with "dir".')
      const entries = await list(await locateFolder(dir), { recurse: isOn(c, 'recurse') })
      const files = entries
        .filter(({ path, stats }) => stats.isFile() && !/(^|\/)\./.test(path))
        .map(({ path, stats }) => {
          if (isOn(c, 'full_info')) return fileInfo(path, stats)
          return isOn(c, 'split') ? [path, ...path.split('/')] : path
        })
      return sendJson(c, files)
    })
    .get('/v2/userdata', async (c) => {
      const folder = await locateFolder(c.req.query('path') ?? '')
      const entries = (await list(folder, { recurse: true }))
        .sort((a, b) => Number(a.stats.isFile()) - Number(b.stats.isFile()))
        .map(({ path, stats }) => ({
          name: posix.basename(path),
          path: data.nameOf('user', join(folder, path)),
          type: stats.isFile() ? 'file' : 'directory',
          ...(stats.isFile() && { size: stats.size, modified: stats.mtimeMs / 1000 }),
        }))
      return sendJson(c, entries)
    })
    .get('/userdata/:file', async (c) => sendFile(c, await locate(c.req.param('file'))))
    .post('/userdata/:file', async (c) => {
      const path = await locate(c.req.param('file'))
      const bytes = new Uint8Array(await c.req.arrayBuffer())
      return place(c, path, () => writeAtomically(path, bytes))
    })
    .post('/userdata/:file/move/:destination', async (c) => {
      const from = await locate(c.req.param('file'))
      const to = await locate(c.req.param('destination'))
      return place(c, to, async () => {
        await mustBeFile(from)
        await fs.mkdir(dirname(to), { recursive: true })
        await fs.rename(from, to)
      })
    })
    .delete('/userdata/:file', async (c) => {
      const path = await locate(c.req.param('file'))
      await data.exclusively(() => mustBeFile(path).then(() => fs.rm(path)))
      return c.body(null, 204)
    })
}
