/** A viewer's state in its node's properties, under the names that ComfyUI's files use. */
import type { LGraphNode } from '@/graph'
import { isRecord } from '@/base/exactJson'
import { clamp } from '@/base/geometry'
import { fileRefOf } from '@/stores/uploads/uploads'
import {
  CAMERA_TYPES,
  colourOf,
  finite,
  MATERIAL_MODES,
  oneOf,
  placementOf,
  poseOf,
  UP_DIRECTIONS,
  type ModelView,
} from '@/ui/media/model/view'

type Properties = LGraphNode['properties']
type Fields = Record<string, unknown>

export const VIEW_PROPERTIES = [
  'Scene Config',
  'Camera Config',
  'Light Config',
  'Model Config',
] as const

const fieldsOf = (value: unknown): Fields => (isRecord(value) ? value : {})

function momentOf(value: unknown): ModelView['moment'] {
  const [clip, time] = [finite(fieldsOf(value).clip), finite(fieldsOf(value).time)]
  return clip === undefined || time === undefined ? undefined : { clip, time }
}

export function readView(properties: Properties, defaults: ModelView): ModelView {
  const [scene, camera, light, model] = VIEW_PROPERTIES.map((name) => fieldsOf(properties[name]))
  const picture = scene.backgroundImage
  return {
    cameraType: oneOf(CAMERA_TYPES, camera.cameraType) ?? defaults.cameraType,
    fov: clamp(finite(camera.fov) ?? defaults.fov, 1, 170),
    pose: poseOf('Camera Config' in properties ? camera.state : properties['Camera Info']),
    poseFor: typeof camera.model === 'string' ? camera.model : undefined,
    showGrid: oneOf([true, false], scene.showGrid) ?? defaults.showGrid,
    backgroundColor: colourOf(scene.backgroundColor) ?? defaults.backgroundColor,
    backgroundImage: picture && typeof picture === 'string' ? fileRefOf(picture) : undefined,
    light: finite(light.intensity) ?? defaults.light,
    upDirection: oneOf(UP_DIRECTIONS, model.upDirection) ?? defaults.upDirection,
    placement: fieldsOf(model.gizmo).enabled ? placementOf(model.gizmo) : undefined,
    materialMode: oneOf(MATERIAL_MODES, model.materialMode) ?? defaults.materialMode,
    moment: momentOf(model.animation),
  }
}

function propertiesOf(view: ModelView, properties: Properties): Fields[] {
  const [scene, , , model] = VIEW_PROPERTIES.map((name) => fieldsOf(properties[name]))
  const { showGrid, backgroundColor, cameraType, fov, pose, upDirection, materialMode } = view
  const gizmo = isRecord(model.gizmo)
    ? { ...model.gizmo, enabled: Boolean(view.placement) }
    : undefined
  return [
    {
      showGrid,
      backgroundColor,
      backgroundImage: view.backgroundImage ? (scene.backgroundImage ?? '') : '',
      backgroundRenderMode: scene.backgroundRenderMode ?? 'tiled',
    },
    { cameraType, fov, state: pose && { ...pose, cameraType }, model: pose && view.poseFor },
    { intensity: view.light },
    { upDirection, materialMode, gizmo, animation: view.moment },
  ]
}

/** Writes only the fields that differ from `before`, so that what Weft does not show is kept. */
export function writeView(properties: Properties, before: ModelView, view: ModelView): void {
  const [was, wanted] = [before, view].map((each) => propertiesOf(each, properties))
  VIEW_PROPERTIES.forEach((name, at) => {
    const changed = Object.entries(wanted[at]).filter(
      ([key, value]) => JSON.stringify(value) !== JSON.stringify(was[at][key]),
    )
    if (changed.length === 0) return
    const merged = { ...wanted[at], ...fieldsOf(properties[name]), ...Object.fromEntries(changed) }
    properties[name] = JSON.parse(JSON.stringify(merged))
  })
}
