import type { LGraphNode, Widget } from '@/graph'
import { setWidgetValue } from '@/graph/widgets/Widget'
import type { InputOptions } from '../definition'
import { nodeHost } from '../host'
import { say } from '../say'
import { addButton } from './basic'
import { addAudioPlayer } from './media'

/** What a combo's `options.upload` holds. */
export interface Upload {
  kind: 'image' | 'video' | 'audio' | 'model' | 'file'
  /** The server's folder: `input`, `output` or `temp`. */
  folder: string
}

const KINDS: [flag: string, kind: Upload['kind']][] = [
  ['image_upload', 'image'],
  ['animated_image_upload', 'image'],
  ['video_upload', 'video'],
  ['audio_upload', 'audio'],
  ['file_upload', 'file'],
  ['mesh_upload', 'file'],
]

export function uploadOf(given: InputOptions): Upload | undefined {
  const kind = KINDS.find(([flag]) => given[flag])?.[1]
  return kind && { kind, folder: given.image_folder ?? 'input' }
}

const withButton = new WeakSet<Widget>()

/** For the combos that have none yet. They come after all other widgets, as files expect. */
export function addUploadButtons(node: LGraphNode): void {
  const combos = node.widgets?.filter((combo) => combo.options?.upload && !withButton.has(combo))
  for (const combo of combos ?? []) addUploadButton(node, combo)
}

export function addUploadButton(node: LGraphNode, combo: Widget, name = 'upload'): Widget {
  withButton.add(combo)
  const { kind = 'image' } = (combo.options?.upload ?? {}) as Partial<Upload>
  // Files have the player's value between a sound's name and the button's.
  if (kind === 'audio') addAudioPlayer(node)
  const value = kind === 'audio' ? null : 'image'
  return addButton(node, name, value, say('chooseFile'), () => nodeHost.chooseFile(node, combo))
}

/** The controls that files expect between a 3D model's name and its viewport. */
export function addModelButtons(node: LGraphNode, combo: Widget): void {
  withButton.add(combo)
  Object.assign(combo.options?.upload ?? {}, { kind: 'model' })
  const choose = (): void => nodeHost.chooseFile(node, combo)
  const chooseResources = (): void => nodeHost.chooseResources(node, combo)
  addButton(node, 'upload 3d model', 'upload3dmodel', say('chooseFile'), choose)
  addButton(
    node,
    'upload extra resources',
    'uploadExtraResources',
    say('chooseResources'),
    chooseResources,
  )
  addButton(node, 'clear', 'clear', say('clear'), () => setWidgetValue(node, combo, 'none'))
}
