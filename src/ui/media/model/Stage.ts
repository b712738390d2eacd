import {
  AnimationMixer,
  Box3,
  DoubleSide,
  GridHelper,
  Group,
  MeshBasicMaterial,
  MeshNormalMaterial,
  PointsMaterial,
  Scene,
  Sphere,
  Vector3,
  type AnimationClip,
} from 'three'
import { framed, plain, showsWell } from './framing'
import { Lighting } from './Lighting'
import { disposeObject, materialsOf, type Model } from './loadModel'
import { retainRenderer, sharedRenderer } from './sharedRenderer'
import { StageCamera } from './StageCamera'
import type { ModelView, Quaternion, Vector } from './view'

/** `editing` has the grid. A `mask` is transparent wherever the model is not. */
export type Pass = 'editing' | 'image' | 'mask' | 'normal'

const QUARTER_TURN = Math.PI / 2
const TURNS_TO_STAND: Record<ModelView['upDirection'], [number, number, number]> = {
  original: [0, 0, 0],
  '+y': [0, 0, 0],
  '-y': [Math.PI, 0, 0],
  '+x': [0, 0, -QUARTER_TURN],
  '-x': [0, 0, QUARTER_TURN],
  '+z': [-QUARTER_TURN, 0, 0],
  '-z': [QUARTER_TURN, 0, 0],
}
/** A point is this share of the picture's height. */
const POINT_SIZE = 1 / 200

/** A model in its own units, with light and a camera. It paints when asked to, and never by itself. */
export class Stage {
  readonly camera = new StageCamera()
  /** Painted behind the model, covering the picture. */
  backdrop?: ImageBitmap
  private readonly scene = new Scene()
  private readonly lighting = new Lighting(this.scene)
  private readonly stand = new Group()
  private readonly grid = new GridHelper(20, 20, 0x808080, 0x808080)
  private readonly bounds = new Sphere(new Vector3(), 1)
  private readonly materials = {
    original: null,
    normal: new MeshNormalMaterial({ side: DoubleSide }),
    wireframe: new MeshBasicMaterial({ wireframe: true, color: 0xa0a0a0 }),
  }
  private readonly releaseRenderer = retainRenderer()
  private model?: Model
  private mixer?: AnimationMixer
  private points: PointsMaterial[] = []
  /** What the bounds were measured for. Measuring visits every vertex of a skinned model. */
  private placed = ''

  constructor(private view: ModelView) {
    Object.assign(this.grid.material, { transparent: true, opacity: 0.35, allowOverride: false })
    this.scene.add(this.stand, this.grid)
  }

  get clips(): AnimationClip[] {
    return this.model?.object.animations ?? []
  }

  /** As ComfyUI's `model_3d_info` has it. */
  get transform(): { position: Vector; quaternion: Quaternion; scale: Vector } {
    const { position, quaternion, scale } = this.stand
    return {
      position: plain(position),
      quaternion: { ...plain(quaternion), w: quaternion.w },
      scale: plain(scale),
    }
  }

  cameraInfo(aspect: number): ReturnType<StageCamera['info']> {
    return this.camera.info(aspect, this.bounds)
  }

  /** The stage owns the model from now on. Call `arrange` next. */
  setModel(model: Model | undefined): void {
    if (this.model) disposeObject(this.model.object.removeFromParent())
    this.model = model
    this.mixer = model && new AnimationMixer(model.object)
    this.placed = ''
    if (model) this.stand.add(model.object)
    const materials = materialsOf(this.stand)
    this.lighting.suit(materials)
    this.points = materials.filter((material) => material instanceof PointsMaterial)
    for (const material of this.points)
      Object.assign(material, { sizeAttenuation: false, allowOverride: false })
  }

  arrange(view: ModelView, aspect: number): void {
    this.view = view
    this.place(view)
    this.showMoment(view.moment)
    const { pose, poseFor, fov } = view
    const isKept =
      pose && (!this.model || poseFor === this.model.name || showsWell(pose, this.bounds, fov))
    this.camera.type = view.cameraType
    this.camera.perspective.fov = fov
    this.camera.moveTo(isKept ? pose : framed(this.bounds, fov, aspect))
  }

  showMoment(moment: ModelView['moment']): void {
    const clip = moment && this.clips[moment.clip]
    const action = clip && this.mixer?.clipAction(clip)
    if (!action?.isScheduled()) this.mixer?.stopAllAction()
    action?.play()
    if (action && moment) this.mixer?.setTime(moment.time)
  }

  /** Fills the context's whole canvas. @throws If the browser has no WebGL. */
  paint(context: CanvasRenderingContext2D, pass: Pass): void {
    const { width, height } = context.canvas
    const { view, scene } = this
    this.paintBackground(context, pass)
    if (!this.model) return

    const lens = this.camera.lens(width / height, this.bounds)
    this.lighting.update(lens, view.light)
    this.grid.visible = pass === 'editing' && view.showGrid
    const mode = pass === 'editing' || pass === 'image' ? view.materialMode : undefined
    scene.overrideMaterial = this.materials[mode ?? (pass === 'normal' ? 'normal' : 'original')]
    for (const material of this.points)
      Object.assign(material, {
        size: Math.max(1, height * POINT_SIZE),
        visible: pass !== 'normal',
      })

    const renderer = sharedRenderer()
    const { domElement } = renderer
    if (domElement.width !== width || domElement.height !== height)
      renderer.setSize(width, height, false)
    renderer.render(scene, lens)
    context.drawImage(domElement, 0, 0)
  }

  dispose(): void {
    this.setModel(undefined)
    disposeObject(this.grid)
    this.lighting.dispose()
    this.backdrop?.close()
    this.releaseRenderer()
  }

  private paintBackground(context: CanvasRenderingContext2D, pass: Pass): void {
    const { width, height } = context.canvas
    if (pass === 'mask') return context.clearRect(0, 0, width, height)
    context.fillStyle = pass === 'normal' ? '#000000' : this.view.backgroundColor
    context.fillRect(0, 0, width, height)
    const { backdrop } = this
    if (!backdrop || pass === 'normal') return
    const scale = Math.max(width / backdrop.width, height / backdrop.height)
    const [across, down] = [backdrop.width * scale, backdrop.height * scale]
    context.drawImage(backdrop, (width - across) / 2, (height - down) / 2, across, down)
  }

  private place({ placement, upDirection }: ModelView): void {
    const wanted = JSON.stringify(placement ?? upDirection)
    if (wanted === this.placed) return
    this.placed = wanted
    const { stand, grid, bounds } = this
    stand.position.copy(placement?.position ?? { x: 0, y: 0, z: 0 })
    stand.scale.copy(placement?.scale ?? { x: 1, y: 1, z: 1 })
    const turn = placement?.rotation
    if (!turn) stand.rotation.set(...TURNS_TO_STAND[upDirection])
    else if ('w' in turn) stand.quaternion.set(turn.x, turn.y, turn.z, turn.w)
    else stand.rotation.set(turn.x, turn.y, turn.z)

    this.showMoment(undefined)
    stand.updateMatrixWorld(true)
    const box = new Box3().setFromObject(stand)
    box.getBoundingSphere(bounds)
    if (!(bounds.radius > 0)) bounds.radius = 1
    grid.position.copy(bounds.center).setY(box.isEmpty() ? 0 : box.min.y - bounds.radius / 500)
    grid.scale.setScalar(bounds.radius / 4)
  }
}
