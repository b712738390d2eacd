import {
  DataTexture,
  DirectionalLight,
  EquirectangularReflectionMapping,
  Group,
  HemisphereLight,
  MeshStandardMaterial,
  type Camera,
  type Material,
  type Scene,
} from 'three'

const [SKY_WIDTH, SKY_HEIGHT] = [64, 32]

/** Bright above and dim below. */
function createSky(): DataTexture {
  const pixels = new Uint8Array(SKY_WIDTH * SKY_HEIGHT * 4)
  for (let row = 0; row < SKY_HEIGHT; row++) {
    const brightness = 25 + 230 * (row / (SKY_HEIGHT - 1)) ** 2
    pixels.fill(brightness, row * SKY_WIDTH * 4, (row + 1) * SKY_WIDTH * 4)
  }
  const sky = new DataTexture(pixels, SKY_WIDTH, SKY_HEIGHT)
  return Object.assign(sky, { mapping: EquirectangularReflectionMapping, needsUpdate: true })
}

const isMetal = (material: Material): boolean =>
  material instanceof MeshStandardMaterial && material.metalness > 0.5

/** A lamp that turns with the camera, so that no side of a model is left in the dark. */
export class Lighting {
  private readonly rig = new Group()
  private readonly lamp = new DirectionalLight()
  private readonly ambient = new HemisphereLight(0xffffff, 0x555555)
  private readonly sky = createSky()

  constructor(private readonly scene: Scene) {
    this.lamp.position.set(-0.6, 0.7, 1)
    scene.add(this.rig.add(this.lamp), this.ambient)
  }

  /** Metal is black with nothing to reflect. A sky is slow to prepare, so nothing else gets one. */
  suit(materials: Material[]): void {
    this.scene.environment = materials.some(isMetal) ? this.sky : null
  }

  update(camera: Camera, intensity: number): void {
    this.rig.quaternion.copy(camera.quaternion)
    this.lamp.intensity = intensity * 0.6
    this.ambient.intensity = intensity * (this.scene.environment ? 0.15 : 0.4)
    this.scene.environmentIntensity = intensity * 0.25
  }

  dispose(): void {
    this.sky.dispose()
  }
}
