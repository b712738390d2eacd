import type { ComfyApi } from '@/api/ComfyApi'
import { t } from '@/stores/i18n'
import { useToasts } from '@/stores/toasts'

/** These are parts of the official editor, which the server lists along with the packs. */
const OFFICIAL_SCRIPTS = '/extensions/core/'
/** Start-up goes on without the scripts that are left, once none has finished for this long. */
const PATIENCE_MS = 8000

/** The routes of the packs' scripts. */
export async function listScripts(api: ComfyApi): Promise<string[]> {
  return (await api.getExtensions()).filter((route) => !route.startsWith(OFFICIAL_SCRIPTS))
}

function report(route: string, error: unknown): void {
  console.error(error)
  useToasts().fail(t('app.scriptFailed', { route }), error)
}

/** Runs the scripts in parallel. One that fails or hangs is reported, and holds up no other. */
export function loadScripts(api: ComfyApi, routes: string[]): Promise<void> {
  const pending = new Set(routes)
  return new Promise((resolve) => {
    let timer: ReturnType<typeof setTimeout> | undefined
    let hasGivenUp = false

    function giveUp(): void {
      hasGivenUp = true
      for (const route of pending) report(route, new Error(t('app.scriptHangs')))
      resolve()
    }

    function waitForRest(): void {
      clearTimeout(timer)
      if (!pending.size) resolve()
      else if (!hasGivenUp) timer = setTimeout(giveUp, PATIENCE_MS)
    }

    for (const route of routes) {
      void import(/* @vite-ignore */ new URL(api.fileURL(route), location.href).href)
        .catch((error: unknown) => report(route, error))
        .then(() => {
          pending.delete(route)
          waitForRest()
        })
    }
    waitForRest()
  })
}
