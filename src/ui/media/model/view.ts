/** How a model is looked at, as plain data. Nothing here loads three.js. */
import type { FileRef } from '@/api/protocol'
import { isRecord } from '@/base/exactJson'
import { useSettings } from '@/stores/settings/settings'

export type Vector = Record<'x' | 'y' | 'z', number>
export type Quaternion = Vector & { w: number }

export const CAMERA_TYPES = ['perspective', 'orthographic'] as const
export const UP_DIRECTIONS = ['original', '-x', '+x', '-y', '+y', '-z', '+z'] as const
export const MATERIAL_MODES = ['original', 'normal', 'wireframe'] as const

/** Where a camera is. With its lens, it makes ComfyUI's `camera_info`. */
export interface Pose {
  position: Vector
  target: Vector
  zoom: number
  quaternion?: Quaternion
}

export interface Placement {
  position: Vector
  /** A quaternion, or angles in radians. */
  rotation: Quaternion | Vector
  scale: Vector
}

export interface ModelView {
  cameraType: (typeof CAMERA_TYPES)[number]
  /** Vertical, in degrees. */
  fov: number
  /** Without one, the camera frames the model. */
  pose?: Pose
  /** The name of the file that the pose was chosen for. Another keeps it only if that shows it well. */
  poseFor?: string
  showGrid: boolean
  backgroundColor: string
  backgroundImage?: FileRef
  light: number
  upDirection: (typeof UP_DIRECTIONS)[number]
  /** Takes the place of `upDirection`. */
  placement?: Placement
  materialMode: (typeof MATERIAL_MODES)[number]
  /** Which animation, and how many seconds into it. Without this the model is at rest. */
  moment?: { clip: number; time: number }
}

export const oneOf = <Value>(choices: readonly Value[], value: unknown): Value | undefined =>
  choices.find((choice) => choice === value)

export const finite = (value: unknown): number | undefined =>
  typeof value === 'number' && Number.isFinite(value) ? value : undefined

export function colourOf(value: unknown): string | undefined {
  const digits = /^#?([\da-f]{6})$/i.exec(String(value))?.[1]
  return digits && `#${digits}`
}

function vectorOf(value: unknown): Vector | undefined {
  if (!isRecord(value)) return undefined
  const [x, y, z] = [value.x, value.y, value.z].map(finite)
  return x === undefined || y === undefined || z === undefined ? undefined : { x, y, z }
}

function quaternionOf(value: unknown): Quaternion | undefined {
  const [vector, w] = [vectorOf(value), isRecord(value) ? finite(value.w) : undefined]
  return vector && w !== undefined ? { ...vector, w } : undefined
}

export function poseOf(value: unknown): Pose | undefined {
  if (!isRecord(value)) return undefined
  const [position, target] = [vectorOf(value.position), vectorOf(value.target)]
  const [zoom, quaternion] = [finite(value.zoom) || 1, quaternionOf(value.quaternion)]
  return position && target && { position, target, zoom, ...(quaternion && { quaternion }) }
}

export function placementOf(value: unknown): Placement | undefined {
  if (!isRecord(value)) return undefined
  const [position, scale] = [vectorOf(value.position), vectorOf(value.scale)]
  const rotation = quaternionOf(value.quaternion) ?? vectorOf(value.rotation)
  return position && rotation && scale && { position, rotation, scale }
}

export function defaultView(): ModelView {
  const { get } = useSettings()
  return {
    cameraType: oneOf(CAMERA_TYPES, get('Comfy.Load3D.CameraType')) ?? 'perspective',
    fov: 35,
    showGrid: get('Comfy.Load3D.ShowGrid') !== false,
    backgroundColor: colourOf(get('Comfy.Load3D.BackgroundColor')) ?? '#282828',
    light: finite(get('Comfy.Load3D.LightIntensity')) ?? 3,
    upDirection: 'original',
    materialMode: 'original',
  }
}
