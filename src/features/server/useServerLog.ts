import { useThrottleFn } from '@vueuse/core'
import { onScopeDispose, shallowRef, type Ref } from 'vue'
import { expectOk, postJson, readJson } from '@/api/http'
import { useEditor } from '@/stores/editor'
import { withEntries } from './logText'

const REDRAW_MS = 100

interface ServerLog {
  /** Nothing until it has loaded. */
  text: Readonly<Ref<string | undefined>>
  failure: Readonly<Ref<unknown>>
  load(): Promise<void>
}

/** The server's log, which it is asked to go on sending only while this is in use. */
export function useServerLog(): ServerLog {
  const { api } = useEditor()
  const text = shallowRef<string>()
  const failure = shallowRef<unknown>()
  let latest = ''
  let isWanted = true
  const show = useThrottleFn(() => (text.value = latest), REDRAW_MS, true)

  function subscribe(enabled: boolean): Promise<Response> {
    const request = { ...postJson({ clientId: api.clientId, enabled }), method: 'PATCH' }
    return expectOk(fetch(api.internalURL('/logs/subscribe'), request))
  }

  async function load(): Promise<void> {
    failure.value = undefined
    try {
      text.value = latest = withEntries('', await readJson(fetch(api.internalURL('/logs/raw'))))
      if (isWanted) await subscribe(true)
    } catch (error) {
      failure.value = error
    }
  }

  const stops = [
    api.messages.on(({ type, data }) => {
      if (type !== 'logs') return
      latest = withEntries(latest, data)
      void show()
    }),
    // The server forgets a subscription when its socket closes.
    api.connectionChanges.on((state) => state === 'connected' && void load()),
  ]
  onScopeDispose(() => {
    isWanted = false
    for (const stop of stops) stop()
    if (text.value !== undefined) subscribe(false).catch(() => {})
  })
  void load()
  return { text, failure, load }
}
