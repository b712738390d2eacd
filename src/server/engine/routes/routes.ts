import { Hono, type Context } from 'hono'
import { bodyLimit } from 'hono/body-limit'
import { HTTPException } from 'hono/http-exception'
import type { ContentfulStatusCode } from 'hono/utils/http-status'
import { messageOf } from '@/base/messages'
import { codeOf } from '../../errors'
import { INERT_HEADERS } from '../../http'
import { MAX_BODY_BYTES } from '../capabilities'
import type { Clients } from '../Clients'
import type { Log } from '../Log'
import type { Queue } from '../run/Queue'
import type { DataFolder } from '../storage/DataFolder'
import type { PictureStore } from '../storage/PictureStore'
import { historyRoutes } from './history'
import { infoRoutes } from './info'
import { logRoutes } from './log'
import { mediaRoutes } from './media'
import { queueRoutes } from './queue'
import { settingsRoutes } from './settings'
import { userDataRoutes } from './userData'

interface EngineParts {
  data: DataFolder
  pictures: PictureStore
  queue: Queue
  clients: Clients
  log: Log
}

const FILE_IN_THE_WAY: [409, string] = [409, 'A file has the name of a folder on that path.']
const FILE_ERRORS: Record<string, [ContentfulStatusCode, string]> = {
  EEXIST: FILE_IN_THE_WAY,
  ENOTDIR: FILE_IN_THE_WAY,
  EISDIR: [409, 'A folder has that name.'],
  ENAMETOOLONG: [400, 'That name is too long for a file.'],
  ENOSPC: [507, 'The disk that holds the data folder is full.'],
}

function explain(error: Error, c: Context): Response {
  if (error instanceof HTTPException) return c.text(error.message, error.status)
  const [status, message] = FILE_ERRORS[codeOf(error) ?? ''] ?? [500, messageOf(error)]
  if (status === 500) console.error(error)
  return c.text(message, status)
}

/** ComfyUI's routes, each with and without the `/api` prefix. */
export function createRoutes({ data, pictures, queue, clients, log }: EngineParts): Hono {
  const api = new Hono()
    .route('/', infoRoutes(pictures))
    .route('/', queueRoutes(queue, pictures))
    .route('/', historyRoutes(queue))
    .route('/', logRoutes(log, clients))
    .route('/', mediaRoutes(data))
    .route('/', userDataRoutes(data))
    .route('/', settingsRoutes(data))
  const tooLarge = `The built-in engine takes at most ${MAX_BODY_BYTES / 2 ** 20} MiB in a request.`
  return new Hono()
    .use((c, next) => {
      for (const [name, value] of Object.entries(INERT_HEADERS)) c.header(name, value)
      return next()
    })
    .use(bodyLimit({ maxSize: MAX_BODY_BYTES, onError: (c) => c.text(tooLarge, 413) }))
    .route('/api', api)
    .route('/', api)
    .onError(explain)
}
