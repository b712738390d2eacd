/**
 * A browser allows about sixteen WebGL contexts, so all viewers share one and copy its pixels. It
 * lasts as long as there is a viewer.
 */
import { WebGLRenderer } from 'three'
import { t } from '@/stores/text/i18n'

/** One viewer often gives way to another, and a new context has to compile its shaders again. */
const LINGER_MS = 1000

let renderer: WebGLRenderer | undefined
let users = 0
let lingering: ReturnType<typeof setTimeout> | undefined

function release(): void {
  renderer?.dispose()
  if (!renderer?.getContext().isContextLost()) renderer?.forceContextLoss()
  renderer = undefined
}

/** Returns the function to call when the renderer is no longer needed. */
export function retainRenderer(): () => void {
  users++
  clearTimeout(lingering)
  return () => {
    if (--users === 0) lingering = setTimeout(release, LINGER_MS)
  }
}

/** @throws If the browser has no WebGL. */
export function sharedRenderer(): WebGLRenderer {
  if (renderer?.getContext().isContextLost()) release()
  try {
    return (renderer ??= new WebGLRenderer({ alpha: true, antialias: true }))
  } catch (cause) {
    throw new Error(t('media.model.noWebGL'), { cause })
  }
}
