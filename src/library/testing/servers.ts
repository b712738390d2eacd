import { beforeEach, vi } from 'vitest'
import { FakeServer } from '@/api/testing/FakeServer'
import { stringifyJson } from '@/base/exactJson'
import { temporaryFolder } from '@/server/testing/harness'
import { defs as sampleDefs } from '@/workflow/check/testing/samples'

/** `fetch` refuses this port without connecting. */
export const NOBODY = 'http://127.0.0.1:1'

/** Keeps the tests of a file, and their child processes, from the user's own ComfyUI and data. */
export function isolate() {
  beforeEach(() => {
    vi.stubEnv('WEFT_COMFYUI', NOBODY)
    const home = temporaryFolder()
    for (const name of ['HOME', 'XDG_DATA_HOME', 'LOCALAPPDATA']) vi.stubEnv(name, home)
    return () => vi.unstubAllEnvs()
  })
}

export async function startComfy(defs = sampleDefs) {
  const server = await FakeServer.start()
  server.routes['GET /api/system_stats'] = () => ({ system: {} })
  server.routes['GET /api/object_info'] = () => new Response(stringifyJson(defs))
  return server
}
