import type { Context } from 'hono'
import { HTTPException } from 'hono/http-exception'
import type { ContentfulStatusCode } from 'hono/utils/http-status'
import * as z from 'zod'
import { isRecord, parseJson, stringifyJson } from '@/base/exactJson'
import { messageOf } from '@/base/messages'

/** What is accepted is written out again later, which deeper values would make fail. */
const MAX_DEPTH = 200

/** Unlike `z.record`, it keeps the object itself, and so the digits of its large integers. */
export const anyObject = z.custom<Record<string, unknown>>(isRecord, 'expected an object')

export const badRequest = (message: string): HTTPException => new HTTPException(400, { message })

export function sendJson(c: Context, value: unknown, status: ContentfulStatusCode = 200): Response {
  return c.body(stringifyJson(value), status, { 'Content-Type': 'application/json; charset=utf-8' })
}

export function checked<T>(value: unknown, schema: z.ZodType<T>): T {
  const result = schema.safeParse(value)
  if (result.success) return result.data
  const [{ path, message }] = result.error.issues
  throw badRequest(`${path.join('.') || 'The request'} is not valid. ${message}`)
}

const isDeeperThan = (depth: number, value: unknown): boolean =>
  typeof value === 'object' &&
  value !== null &&
  (depth === 0 || Object.values(value).some((member) => isDeeperThan(depth - 1, member)))

export function parseRequestJson(text: string): unknown {
  let value: unknown
  try {
    value = parseJson(text)
  } catch (error) {
    throw badRequest(`The request is not valid JSON. ${messageOf(error)}`)
  }
  if (isDeeperThan(MAX_DEPTH, value)) throw badRequest(`JSON may nest ${MAX_DEPTH} levels deep.`)
  return value
}

/** An empty body stands for `{}`. */
export async function readJson<T>(c: Context, schema: z.ZodType<T>): Promise<T> {
  return checked(parseRequestJson((await c.req.text()) || '{}'), schema)
}
