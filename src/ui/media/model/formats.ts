/** A reader for each format. Each loads its own part of three.js. */
import {
  BufferAttribute,
  Color,
  DoubleSide,
  Mesh,
  MeshStandardMaterial,
  Points,
  PointsMaterial,
  SRGBColorSpace,
  type BufferGeometry,
  type LoadingManager,
  type Object3D,
} from 'three'

type Reader = (bytes: ArrayBuffer, manager: LoadingManager) => Promise<Object3D>

/** Turns a splat's first spherical harmonic into a colour. */
const HARMONIC_TO_COLOUR = 0.2820948

function meshOf(geometry: BufferGeometry): Mesh {
  const vertexColors = geometry.hasAttribute('color')
  const color = vertexColors ? 0xffffff : 0xb4b4b4
  const look = { color, vertexColors, roughness: 0.7, side: DoubleSide }
  return new Mesh(geometry, new MeshStandardMaterial(look))
}

function pointsOf(geometry: BufferGeometry): Points {
  const vertexColors = geometry.hasAttribute('color')
  return new Points(geometry, new PointsMaterial({ vertexColors }))
}

/** Splats are shown as their centres. Their files have Y pointing down. */
function splatsOf(geometry: BufferGeometry, attribute = 'color', gain = 1, offset = 0): Points {
  const given = geometry.getAttribute(attribute)
  const colours = new Float32Array(given.count * 3)
  const colour = new Color()
  const channel = (value: number): number => Math.max(0, offset + gain * value)
  for (let at = 0; at < given.count; at++) {
    colour
      .setRGB(
        channel(given.getX(at)),
        channel(given.getY(at)),
        channel(given.getZ(at)),
        SRGBColorSpace,
      )
      .toArray(colours, at * 3)
  }
  for (const name in geometry.attributes) if (name !== 'position') geometry.deleteAttribute(name)
  return pointsOf(geometry.setAttribute('color', new BufferAttribute(colours, 3))).rotateX(Math.PI)
}

const gltf: Reader = async (bytes, manager) => {
  const [{ GLTFLoader }, { DRACOLoader, DRACO_GLTF_CONFIG }, { MeshoptDecoder }] =
    await Promise.all([
      import('three/addons/loaders/GLTFLoader.js'),
      import('three/addons/loaders/DRACOLoader.js'),
      import('three/addons/libs/meshopt_decoder.module.js'),
    ])
  const draco = new DRACOLoader().setDecoderPath(DRACO_GLTF_CONFIG)
  const loader = new GLTFLoader(manager).setDRACOLoader(draco).setMeshoptDecoder(MeshoptDecoder)
  const { scene, animations } = await loader.parseAsync(bytes, '').finally(() => draco.dispose())
  return Object.assign(scene, { animations })
}

const obj: Reader = async (bytes, manager) => {
  const [{ OBJLoader }, { MTLLoader }] = await Promise.all([
    import('three/addons/loaders/OBJLoader.js'),
    import('three/addons/loaders/MTLLoader.js'),
  ])
  const text = new TextDecoder().decode(bytes)
  const library = /^mtllib[ \t]+(.+)$/m.exec(text)?.[1].trim()
  const loader = new OBJLoader(manager)
  // The manager hears of a library that is missing, and the shape is still worth showing.
  const materials = library && (await new MTLLoader(manager).loadAsync(library).catch(() => null))
  if (materials) return loader.setMaterials(materials).parse(text)
  const group = loader.parse(text)
  for (const part of group.children)
    if (part instanceof Mesh) part.material = meshOf(part.geometry).material
  return group
}

const ply: Reader = async (bytes) => {
  const loader = new (await import('three/addons/loaders/PLYLoader.js')).PLYLoader()
  const header = new TextDecoder().decode(bytes.slice(0, 8192)).split('end_header')[0]
  if (header.includes('f_dc_0')) {
    loader.setCustomPropertyNameMapping({ harmonic: ['f_dc_0', 'f_dc_1', 'f_dc_2'] })
    return splatsOf(loader.parse(bytes), 'harmonic', HARMONIC_TO_COLOUR, 0.5)
  }
  return (/^element face [1-9]/m.test(header) ? meshOf : pointsOf)(loader.parse(bytes))
}

const fbx: Reader = async (bytes, manager) =>
  new (await import('three/addons/loaders/FBXLoader.js')).FBXLoader(manager).parse(bytes, '')

const stl: Reader = async (bytes) => {
  const geometry = new (await import('three/addons/loaders/STLLoader.js')).STLLoader().parse(bytes)
  // Many programs write zeros for the normals.
  return meshOf(geometry.deleteAttribute('normal'))
}

const splat: Reader = async (bytes) =>
  splatsOf(new (await import('three/addons/loaders/SPLATLoader.js')).SPLATLoader().parse(bytes))

const ksplat: Reader = async (bytes) =>
  splatsOf(new (await import('three/addons/loaders/KSPLATLoader.js')).KSPLATLoader().parse(bytes))

/** By file name extension. */
export const READERS = new Map(
  Object.entries({ glb: gltf, gltf, obj, ply, fbx, stl, splat, ksplat }),
)
