import type { ComfyApi } from '@/api/ComfyApi'
import { expectDamage } from '@/graph/node/damage'
import { t } from '@/stores/text/i18n'
import { usePacks, type PackRecord } from '@/stores/nodes/packs'
import { packIn } from './blame'
import { reportFailure } from './failures'

/** These are parts of the official editor, which the server lists along with the packs. */
const OFFICIAL_SCRIPTS = '/extensions/core/'
/** Start-up goes on without the scripts that are left, once none has finished for this long. */
const PATIENCE_MS = 8000

/** The routes of the packs' scripts. */
export async function listScripts(api: ComfyApi): Promise<string[]> {
  return (await api.getExtensions()).filter((route) => !route.startsWith(OFFICIAL_SCRIPTS))
}

const packOf = (route: string): PackRecord => usePacks().recordOf(packIn(route) ?? route)

/** Those of packs that are not switched off, by the user, by safe mode or by a bisection. */
export function wantedScripts(routes: string[]): string[] {
  return routes.filter(
    (route) => (packOf(route).isLoaded = usePacks().shouldLoad(packOf(route).name)),
  )
}

function report(route: string, error: unknown): void {
  reportFailure(error, route.replace(/.*\//, ''), packOf(route).name)
}

/** Runs the scripts in parallel. One that fails or hangs is reported, and holds up no other. */
export function loadScripts(api: ComfyApi, routes: string[]): Promise<void> {
  if (routes.length) expectDamage()
  const pending = new Set(routes)
  const start = performance.now()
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
          packOf(route).loadMs = performance.now() - start
          waitForRest()
        })
    }
    waitForRest()
  })
}
