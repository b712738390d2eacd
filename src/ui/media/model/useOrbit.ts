import { useEventListener } from '@vueuse/core'
import { OrbitControls } from 'three/addons/controls/OrbitControls.js'
import { onBeforeUnmount, onMounted, type Ref } from 'vue'
import { dollied, orbited } from './framing'
import type { StageCamera } from './StageCamera'
import type { Pose } from './view'

const KEY_ANGLE = Math.PI / 18
const KEY_ZOOM = 1.15
/** Turns of the wheel and presses of keys that follow each other this closely are one move. */
const REST_MS = 300

const KEYS: Record<string, ((pose: Pose) => Pose) | undefined> = {
  ArrowLeft: (pose) => orbited(pose, KEY_ANGLE, 0),
  ArrowRight: (pose) => orbited(pose, -KEY_ANGLE, 0),
  ArrowUp: (pose) => orbited(pose, 0, KEY_ANGLE),
  ArrowDown: (pose) => orbited(pose, 0, -KEY_ANGLE),
  '+': (pose) => dollied(pose, 1 / KEY_ZOOM),
  '=': (pose) => dollied(pose, 1 / KEY_ZOOM),
  '-': (pose) => dollied(pose, KEY_ZOOM),
}

/** Lets the pointer and the keys move a camera. `settled` follows each finished move. */
export function useOrbit(
  surface: Readonly<Ref<HTMLElement | null>>,
  camera: StageCamera,
  { moved, settled }: Record<'moved' | 'settled', () => void>,
): void {
  const controls = new OrbitControls(camera.perspective)
  controls.target = camera.target
  // The middle button pans the graph.
  controls.mouseButtons.MIDDLE = null
  let hasMoved = false
  let resting: ReturnType<typeof setTimeout> | undefined

  function move(): void {
    hasMoved = true
    moved()
  }
  function settle(): void {
    clearTimeout(resting)
    if (hasMoved) settled()
    hasMoved = false
  }
  function settleSoon(): void {
    clearTimeout(resting)
    resting = setTimeout(settle, REST_MS)
  }

  controls.addEventListener('change', move)
  useEventListener(surface, ['pointerup', 'pointercancel', 'pointerleave', 'blur'], settle)
  useEventListener(surface, 'pointerdown', (event) => {
    if (event.pointerType === 'touch') event.stopPropagation()
  })

  // A viewer that slides under a resting pointer must not catch the wheel that is moving the page.
  controls.enableZoom = false
  useEventListener(surface, ['pointermove', 'pointerdown'], () => (controls.enableZoom = true))
  useEventListener(surface, 'pointerleave', () => (controls.enableZoom = false))
  const keepWheel = (event: WheelEvent): void => {
    if (!controls.enableZoom) return
    event.stopPropagation()
    settleSoon()
  }
  useEventListener(surface, 'wheel', keepWheel, { passive: true })

  useEventListener(surface, 'keydown', (event) => {
    const step = event.ctrlKey || event.metaKey || event.altKey ? undefined : KEYS[event.key]
    if (!step) return settle()
    event.preventDefault()
    event.stopPropagation()
    camera.moveTo(step(camera.pose))
    move()
    settleSoon()
  })

  onMounted(() => controls.connect(surface.value!))
  onBeforeUnmount(() => {
    clearTimeout(resting)
    controls.dispose()
  })
}
