/** Where a camera goes, given the sphere round a model. */
import { MathUtils, Spherical, Vector3, type Sphere } from 'three'
import type { Pose, Vector } from './view'

const FROM_ABOVE_RIGHT = new Vector3(0.6, 0.4, 1).normalize()
/** The share of the view's height that a model may take up and still count as well shown. */
const [LEAST_SHARE, MOST_SHARE] = [0.25, 4]

export const plain = ({ x, y, z }: Vector): Vector => ({ x, y, z })

const halfAngle = (fov: number): number => MathUtils.degToRad(fov) / 2

export function framed({ center, radius }: Sphere, fov: number, aspect: number): Pose {
  const narrowest = Math.atan(Math.tan(halfAngle(fov)) * Math.min(1, aspect))
  const position = center.clone().addScaledVector(FROM_ABOVE_RIGHT, radius / Math.sin(narrowest))
  return { position: plain(position), target: plain(center), zoom: 1 }
}

export function showsWell(pose: Pose, { center, radius }: Sphere, fov: number): boolean {
  const share = (radius * pose.zoom) / (center.distanceTo(pose.position) * Math.tan(halfAngle(fov)))
  return center.distanceTo(pose.target) <= radius && share > LEAST_SHARE && share < MOST_SHARE
}

/** Goes round the target by these angles, in radians. */
export function orbited({ position, target, zoom }: Pose, right: number, down: number): Pose {
  const offset = new Spherical().setFromVector3(new Vector3().copy(position).sub(target))
  offset.theta += right
  offset.phi += down
  const moved = new Vector3().setFromSpherical(offset.makeSafe()).add(target)
  return { position: plain(moved), target, zoom }
}

/** Multiplies the distance from the target. */
export function dollied(pose: Pose, factor: number): Pose {
  const position = new Vector3().copy(pose.target).lerp(pose.position, factor)
  return { ...pose, position: plain(position) }
}
