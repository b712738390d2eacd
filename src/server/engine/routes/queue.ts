import { randomUUID } from 'node:crypto'
import { Hono, type Context } from 'hono'
import { HTTPException } from 'hono/http-exception'
import * as z from 'zod'
import type { Job } from '../run/Job'
import type { Queue } from '../run/Queue'
import { refusal, validate } from '../run/validate'
import type { PictureStore } from '../storage/PictureStore'
import { queueItem } from './jobViews'
import { anyObject, readJson, sendJson } from './json'

/** Keys to paid services. They must not show in the queue or in history. */
const SECRETS = ['auth_token_comfy_org', 'api_key_comfy_org']

const Submission = z.object({
  prompt: anyObject.nullish(),
  prompt_id: z.string().min(1).max(200).nullish(),
  client_id: z.string().nullish(),
  number: z.number().nullish(),
  front: z.boolean().nullish(),
  extra_data: anyObject.nullish(),
  partial_execution_targets: z.array(z.union([z.string(), z.number()]).transform(String)).nullish(),
})

export const Removal = z.object({
  clear: z.boolean().optional(),
  delete: z.array(z.string()).default([]),
})

async function submit(c: Context, queue: Queue, pictures: PictureStore): Promise<Response> {
  const body = await readJson(c, Submission)
  const { prompt, partial_execution_targets: targets } = body
  if (!prompt) return sendJson(c, refusal('no_prompt', 'The request holds no prompt'), 400)
  if (queue.isFull) return sendJson(c, refusal('queue_full', 'The queue is full'), 429)

  const verdict = await validate(prompt, targets ?? undefined, pictures)
  if ('error' in verdict) return sendJson(c, verdict, 400)

  const clientId = body.client_id || undefined
  const createdAt = Date.now()
  const extraData = body.extra_data ?? {}
  for (const secret of SECRETS) delete extraData[secret]
  const job: Job = {
    id: body.prompt_id ?? randomUUID(),
    number: body.number ?? queue.takeNumber(body.front ?? false),
    prompt,
    extraData: Object.assign(extraData, { client_id: clientId, create_time: createdAt }),
    clientId,
    createdAt,
    plan: verdict.plan,
    status: 'pending',
    displays: new Map(),
    milestones: [],
  }
  queue.add(job)
  return sendJson(c, { prompt_id: job.id, number: job.number, node_errors: verdict.node_errors })
}

export function queueRoutes(queue: Queue, pictures: PictureStore): Hono {
  function cancel(ids: string[]): { cancelled: boolean } {
    const isNamed = (job: Job): boolean => ids.includes(job.id)
    return { cancelled: [queue.remove(isNamed), queue.interrupt(isNamed)].includes(true) }
  }

  return new Hono()
    .get('/prompt', (c) => sendJson(c, queue.status))
    .post('/prompt', (c) =>
      submit(c, queue, pictures).catch((error: unknown) => {
        if (!(error instanceof HTTPException)) throw error
        return sendJson(c, refusal('invalid_prompt', error.message), error.status)
      }),
    )
    .get('/queue', (c) =>
      sendJson(c, {
        queue_running: queue.running ? [queueItem(queue.running)] : [],
        queue_pending: queue.pending.map(queueItem),
      }),
    )
    .post('/queue', async (c) => {
      const { clear, delete: ids } = await readJson(c, Removal)
      queue.remove((job) => clear || ids.includes(job.id))
      return c.body(null)
    })
    .post('/interrupt', async (c) => {
      const { prompt_id } = await readJson(c, z.object({ prompt_id: z.string().nullish() }))
      queue.interrupt((job) => !prompt_id || job.id === prompt_id)
      return c.body(null)
    })
    .post('/jobs/cancel', async (c) => {
      const { job_ids } = await readJson(c, z.object({ job_ids: z.array(z.string()) }))
      return sendJson(c, cancel(job_ids))
    })
    .post('/jobs/:id/cancel', (c) => sendJson(c, cancel([c.req.param('id')])))
    .post('/free', async (c) => {
      const { free_memory } = await readJson(c, z.object({ free_memory: z.boolean().optional() }))
      if (free_memory) queue.cache.clear()
      return c.body(null)
    })
}
