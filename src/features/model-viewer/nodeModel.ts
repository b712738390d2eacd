/** What a node says about the model that it shows. */
import type { FileRef } from '@/api/protocol'
import type { LGraphNode, Size, Widget } from '@/graph'
import { isRecord } from '@/base/exactJson'
import { clamp } from '@/base/geometry'
import { nodeMedia, type NodeMedia } from '@/stores/results/nodeMedia'
import { fileRefOf, uploadOf } from '@/stores/uploads/uploads'
import {
  CAMERA_TYPES,
  finite,
  oneOf,
  placementOf,
  poseOf,
  type ModelView,
} from '@/ui/media/model/view'

const LARGEST_CAPTURE = 4096

export const loaderOf = (node: LGraphNode): Widget | undefined =>
  node.widgets?.find((widget) => uploadOf(widget)?.kind === 'model')

const fileNamed = (value: unknown, folder: string): FileRef | undefined =>
  value && typeof value === 'string' && value !== 'none' ? fileRefOf(value, folder) : undefined

/** The file that a loader names, the newest result, or else the one that the workflow remembers. */
export function modelOf(node: LGraphNode): FileRef | undefined {
  const loader = loaderOf(node)
  if (loader) return fileNamed(loader.value, 'input')
  return (
    nodeMedia.get(node)?.files[0] ?? fileNamed(node.properties['Last Time Model File'], 'output')
  )
}

/** The size of the picture that the node's camera takes, if it has one. */
export function captureSize(node: LGraphNode): Size | undefined {
  const [width, height] = ['width', 'height'].map((side) =>
    finite(node.widgets?.find(({ name }) => name === side)?.value),
  )
  const fit = (side: number): number => clamp(Math.round(side), 1, LARGEST_CAPTURE)
  return width && height ? [fit(width), fit(height)] : undefined
}

/** The camera, placement and background that links brought. Unlinked, they only echo the viewer. */
export function stagingOf(node: LGraphNode, media: NodeMedia | undefined): Partial<ModelView> {
  const [camera, setting] = media?.staging ?? []
  const isLinked = (input: string): boolean =>
    node.inputs.some(({ name, link }) => name === input && link != null)
  const pose = isLinked('camera_info') ? poseOf(camera) : undefined
  const [fov, cameraType] =
    pose && isRecord(camera) ? [finite(camera.fov), oneOf(CAMERA_TYPES, camera.cameraType)] : []
  const placement = isLinked('model_3d_info') && Array.isArray(setting) && placementOf(setting[0])
  const backgroundImage =
    typeof setting === 'string' && fileRefOf(setting.replace(/^temp\//, ''), 'temp')
  return {
    ...(pose && { pose, poseFor: media?.files[0].filename }),
    ...(fov && { fov }),
    ...(cameraType && { cameraType }),
    ...(placement && { placement }),
    ...(backgroundImage && { backgroundImage }),
  }
}
