import { Hono } from 'hono'
import * as z from 'zod'
import { durationOf, type Job } from '../run/Job'
import type { Queue } from '../run/Queue'
import { historyEntry, jobDetails, jobSummary, workflowIdOf } from './jobViews'
import { checked, readJson, sendJson } from './json'
import { Removal } from './queue'

const integer = z.coerce.number().int()

const HistoryQuery = z.object({ max_items: integer.min(0).optional(), offset: integer.default(-1) })

const JobsQuery = z.object({
  status: z
    .string()
    .transform((list) =>
      list
        .split(',')
        .map((status) => status.trim())
        .filter(Boolean),
    )
    .pipe(z.array(z.enum(['pending', 'in_progress', 'completed', 'failed', 'cancelled'])))
    .default([]),
  workflow_id: z.string().optional(),
  sort_by: z.enum(['created_at', 'execution_duration']).default('created_at'),
  sort_order: z.enum(['asc', 'desc']).default('desc'),
  limit: integer.min(1).optional(),
  offset: integer.min(0).default(0),
})

const byId = (jobs: Job[]): object =>
  Object.fromEntries(jobs.map((job) => [job.id, historyEntry(job)]))

function pageOfJobs(all: Job[], query: z.infer<typeof JobsQuery>): object {
  const { status, workflow_id, limit, offset } = query
  const rank = query.sort_by === 'created_at' ? (job: Job): number => job.createdAt : durationOf
  const jobs = all
    .filter((job) => status.length === 0 || status.includes(job.status))
    .filter((job) => !workflow_id || workflowIdOf(job) === workflow_id)
    .sort((a, b) => rank(a) - rank(b))
  if (query.sort_order === 'desc') jobs.reverse()
  const end = offset + (limit ?? jobs.length)
  return {
    jobs: jobs.slice(offset, end).map(jobSummary),
    pagination: { offset, limit: limit ?? null, total: jobs.length, has_more: end < jobs.length },
  }
}

export function historyRoutes(queue: Queue): Hono {
  const { history } = queue
  return new Hono()
    .get('/history', (c) => {
      const { max_items = history.size, offset } = checked(c.req.query(), HistoryQuery)
      const start = offset < 0 ? Math.max(0, history.size - max_items) : offset
      return sendJson(c, byId([...history.values()].slice(start, start + max_items)))
    })
    .get('/history/:id', (c) => {
      const job = history.get(c.req.param('id'))
      return sendJson(c, byId(job ? [job] : []))
    })
    .post('/history', async (c) => {
      const { clear, delete: ids } = await readJson(c, Removal)
      if (clear) history.clear()
      for (const id of ids) history.delete(id)
      return c.body(null)
    })
    .get('/jobs', (c) => sendJson(c, pageOfJobs(queue.all(), checked(c.req.query(), JobsQuery))))
    .get('/jobs/:id', (c) => {
      const job = queue.all().findLast(({ id }) => id === c.req.param('id'))
      return job ? sendJson(c, jobDetails(job)) : sendJson(c, { error: 'Job not found' }, 404)
    })
}
