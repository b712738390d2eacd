import {
  Box3,
  Line,
  LoadingManager,
  Mesh,
  Points,
  SkinnedMesh,
  Texture,
  type Material,
  type Object3D,
} from 'three'
import { extensionOf } from '@/api/mediaKind'
import type { FileRef } from '@/api/protocol'
import { messageOf } from '@/base/messages'
import { useEditor } from '@/stores/editor'
import { t } from '@/stores/text/i18n'
import { READERS } from './formats'
import { resourceOf } from './resources'

export interface Model {
  name: string
  object: Object3D
  /** The textures and materials that it names and the server lacks. */
  missing: string[]
}

export class MissingModelError extends Error {}

function partsOf(object: Object3D): (Mesh | Points | Line)[] {
  const parts: (Mesh | Points | Line)[] = []
  object.traverse((part) => {
    if (part instanceof Mesh || part instanceof Points || part instanceof Line) parts.push(part)
  })
  return parts
}

export const materialsOf = (object: Object3D): Material[] =>
  partsOf(object).flatMap(({ material }) => material)

const texturesOf = (material: Material): [slot: string, Texture][] =>
  Object.entries(material).filter(([, value]) => value instanceof Texture)

/** Frees the object's memory on the graphics card. Its shaders stay compiled, for the next model. */
export function disposeObject(object: Object3D): void {
  for (const part of partsOf(object)) {
    part.geometry.dispose()
    if (part instanceof SkinnedMesh) part.skeleton.dispose()
  }
  for (const [, texture] of materialsOf(object).flatMap(texturesOf)) {
    texture.dispose()
    if (texture.image instanceof ImageBitmap) texture.image.close()
  }
}

function mend(object: Object3D): void {
  for (const part of partsOf(object)) {
    // An animation may take a part out of the bounds that it has at rest.
    part.frustumCulled = false
    if (part instanceof Mesh && !part.geometry.hasAttribute('normal'))
      part.geometry.computeVertexNormals()
  }
  // A texture that never came would paint its surface black.
  for (const material of materialsOf(object))
    for (const [slot, { image }] of texturesOf(material))
      if (!image) Reflect.set(material, slot, null)
}

/** Every address in the file passes through the manager, which keeps it to the model's server. */
async function read(file: FileRef, bytes: ArrayBuffer, ignoresFolders: boolean): Promise<Model> {
  const addresses = new Map<string, string>()
  const missing = new Set<string>()
  const manager = new LoadingManager().setURLModifier((address) => {
    const isEmbedded = /^(data|blob):/.test(address)
    const url = isEmbedded
      ? address
      : useEditor().api.viewURL(resourceOf(file, address, ignoresFolders))
    if (!address.startsWith('data:')) addresses.set(url, address)
    return url
  })
  manager.onError = (url) => void (addresses.has(url) && missing.add(addresses.get(url)!))
  const isIdle = new Promise<void>((resolve) => (manager.onLoad = resolve))
  manager.itemStart(file.filename)
  try {
    const object = await READERS.get(extensionOf(file.filename))!(bytes, manager)
    manager.itemEnd(file.filename)
    await isIdle
    if (new Box3().setFromObject(object).isEmpty()) throw new Error(t('media.model.noShape'))
    mend(object)
    return { name: file.filename, object, missing: [...missing] }
  } catch (cause) {
    const reason = missing.size
      ? t('media.model.lacks', { names: [...missing].join(', ') })
      : messageOf(cause)
    throw new Error(t('media.model.unreadable', { name: file.filename, reason }), { cause })
  } finally {
    for (const url of addresses.keys()) if (url.startsWith('blob:')) URL.revokeObjectURL(url)
  }
}

/** @throws An error whose message is for the user. */
export async function loadModel(file: FileRef, signal?: AbortSignal): Promise<Model> {
  const name = file.filename
  if (!READERS.has(extensionOf(name))) throw new Error(t('media.model.unsupported'))
  const response = await fetch(useEditor().api.viewURL(file), { signal, cache: 'no-cache' })
  if (response.status === 404) throw new MissingModelError(t('media.model.missing', { name }))
  if (!response.ok) throw new Error(t('media.model.refused', { name, status: response.status }))
  const bytes = await response.arrayBuffer()
  const model = await read(file, bytes, false)
  if (!model.missing.some((address) => /^[^:]+[/\\]/.test(address))) return model
  // Uploaded textures lie beside the model, whatever folder they came from.
  const beside = await read(file, bytes, true)
  const [better, worse] =
    beside.missing.length < model.missing.length ? [beside, model] : [model, beside]
  disposeObject(worse.object)
  return better
}
