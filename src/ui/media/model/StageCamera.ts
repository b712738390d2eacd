import {
  MathUtils,
  OrthographicCamera,
  PerspectiveCamera,
  Vector3,
  type Camera,
  type Sphere,
} from 'three'
import { plain } from './framing'
import type { ModelView, Pose } from './view'

/** What ComfyUI's nodes take as `camera_info`. */
export interface CameraInfo extends Required<Pose> {
  cameraType: ModelView['cameraType']
  near: number
  far: number
  fov: number
  aspect: number
  frustum?: Record<'left' | 'right' | 'top' | 'bottom', number>
}

/** In radii of the model: how far beyond it the grid reaches. */
const DEPTH_BEYOND = 8

/** A camera with two lenses. The pose is that of the perspective one, which the controls move. */
export class StageCamera {
  readonly perspective = new PerspectiveCamera()
  readonly target = new Vector3()
  type: ModelView['cameraType'] = 'perspective'
  private readonly orthographic = new OrthographicCamera()

  get pose(): Required<Pose> {
    const { position, quaternion, zoom } = this.perspective
    return {
      position: plain(position),
      target: plain(this.target),
      zoom,
      quaternion: { ...plain(quaternion), w: quaternion.w },
    }
  }

  moveTo({ position, target, zoom, quaternion }: Pose): void {
    this.perspective.position.copy(position)
    this.perspective.zoom = zoom
    this.perspective.lookAt(this.target.copy(target))
    if (quaternion) {
      const { x, y, z, w } = quaternion
      this.perspective.quaternion.set(x, y, z, w).normalize()
    }
  }

  /** The camera to render with. Both lenses show the target's plane at the same size. */
  lens(aspect: number, { center, radius }: Sphere): Camera {
    const { perspective, orthographic } = this
    const distance = perspective.position.distanceTo(this.target) || radius
    const far = perspective.position.distanceTo(center) + radius * DEPTH_BEYOND
    Object.assign(perspective, { aspect, far, near: Math.min(distance, far) / 200 })
    perspective.updateProjectionMatrix()
    if (this.type === 'perspective') return perspective

    const top = distance * Math.tan(MathUtils.degToRad(perspective.fov) / 2)
    const frustum = { top, bottom: -top, left: -top * aspect, right: top * aspect }
    Object.assign(orthographic, frustum, { near: -far, far, zoom: perspective.zoom })
    orthographic.position.copy(perspective.position)
    orthographic.quaternion.copy(perspective.quaternion)
    orthographic.updateProjectionMatrix()
    return orthographic
  }

  info(aspect: number, bounds: Sphere): CameraInfo {
    this.lens(aspect, bounds)
    const { fov, near, far } = this.perspective
    const { left, right, top, bottom } = this.orthographic
    return {
      ...this.pose,
      cameraType: this.type,
      fov,
      aspect,
      near,
      far,
      ...(this.type === 'orthographic' && { frustum: { left, right, top, bottom } }),
    }
  }
}
