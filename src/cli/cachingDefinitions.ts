import { serverDefinitions } from '@/library/definitions'
import type { Backend } from '@/server/Backend'
import { pathOf } from '@/server/http'
import type { BackendOptions } from './chooseBackend'
import { tell } from './terminal'

/**
 * Caches the definitions of the ComfyUI behind `proxy`, for the other commands to use offline. If
 * it is down now, that happens when a page asks for them. Once is enough: they are slow to list.
 */
export function cachingDefinitions(proxy: Backend, url: URL, options: BackendOptions): Backend {
  let isWanted = true
  function refresh(): void {
    isWanted = false
    serverDefinitions(url, options.data, options).then(
      ({ warnings }) => warnings.forEach(tell),
      () => (isWanted = true),
    )
  }
  refresh()
  return {
    ...proxy,
    request(request, response) {
      if (isWanted && pathOf(request).endsWith('/object_info')) refresh()
      proxy.request(request, response)
    },
  }
}
