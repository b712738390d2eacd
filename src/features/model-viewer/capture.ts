/** The value of a `LOAD_3D` input. It depends on the node alone, whether or not that is on screen. */
import type { FileRef } from '@/api/protocol'
import type { LGraphNode, Size, Widget } from '@/graph'
import { messageOf } from '@/base/messages'
import { createUuid } from '@/base/uuid'
import { t } from '@/stores/text/i18n'
import { useToasts } from '@/stores/shell/toasts'
import { resourceStamps, uploadInput } from '@/stores/uploads/uploads'
import { pngOf } from '@/ui/media/png'
import { loadBackdrop } from '@/ui/media/model/backdrop'
import { loadModel, MissingModelError } from '@/ui/media/model/loadModel'
import { Stage } from '@/ui/media/model/Stage'
import type { CameraInfo } from '@/ui/media/model/StageCamera'
import { defaultView, type ModelView } from '@/ui/media/model/view'
import { captureSize, loaderOf, modelOf } from './nodeModel'
import { readView } from './savedView'

const PASSES = ['image', 'mask', 'normal'] as const

interface Shot {
  /** One for each pass, or none for a node that puts out no pictures. */
  pictures: File[]
  camera: CameraInfo
  transforms: Stage['transform'][]
  /** Why the pictures lack the model. */
  failure?: unknown
}

/** An unchanged view sends the same names again, which lets the server use its cache. */
const lastShots = new WeakMap<Widget, { wanted: string; shot: Shot }>()

const pictureOutputs = (node: LGraphNode): LGraphNode['outputs'] =>
  node.outputs.filter(({ type }) => type === 'IMAGE' || type === 'MASK')

async function shoot(
  file: FileRef | undefined,
  view: ModelView,
  [width, height]: Size,
  needsPictures: boolean,
): Promise<Shot> {
  const stage = new Stage(view)
  let failure: unknown
  try {
    const model = file && (await loadModel(file).catch((error: unknown) => void (failure = error)))
    stage.setModel(model)
    stage.backdrop = await loadBackdrop(view.backgroundImage)
    stage.arrange(view, width / height)
    const id = createUuid()
    const pictures = (needsPictures ? PASSES : []).map(async (pass) => {
      const canvas = Object.assign(document.createElement('canvas'), { width, height })
      try {
        stage.paint(canvas.getContext('2d')!, pass)
      } catch (error) {
        failure = error
      }
      return new File([await pngOf(canvas)], `scene_${pass}_${id}.png`)
    })
    return {
      pictures: await Promise.all(pictures),
      camera: stage.cameraInfo(width / height),
      transforms: model ? [stage.transform] : [],
      failure,
    }
  } finally {
    stage.dispose()
  }
}

async function shotOf(node: LGraphNode, widget: Widget): Promise<Shot> {
  const [file, loader] = [modelOf(node), loaderOf(node)]
  const [view, size] = [readView(node.properties, defaultView()), captureSize(node)]
  const wanted = JSON.stringify([file, view, size, loader && resourceStamps.get(loader)])
  const last = lastShots.get(widget)
  if (last?.wanted === wanted) return last.shot
  const shot = await shoot(file, view, size ?? [1024, 1024], pictureOutputs(node).length > 0)
  if (!shot.failure) lastShots.set(widget, { wanted, shot })
  return shot
}

export async function viewportState(
  node: LGraphNode,
  widget: Widget,
  isForRun: boolean,
): Promise<object> {
  const { pictures, camera, transforms, failure } = await shotOf(node, widget)
  // The server reports a missing file itself, and empty pictures harm nobody who does not use them.
  const arePicturesUsed = pictureOutputs(node).some(({ links }) => links?.length)
  if (failure && isForRun && arePicturesUsed && !(failure instanceof MissingModelError)) {
    const reason = messageOf(failure)
    throw new Error(t('media.model.cannotCapture', { node: node.getTitle(), reason }))
  }
  if (isForRun && node.outputs.some(({ type, links }) => type === 'VIDEO' && links?.length)) {
    const summary = t('media.model.noRecording', { node: node.getTitle() })
    useToasts().add({ severity: 'warn', summary, topic: 'no-recording' })
  }
  // Each time, because the server empties this folder when it restarts.
  const place = { type: 'temp', subfolder: 'threed' } as const
  const [image = '', mask = '', normal = ''] = await Promise.all(
    pictures.map(async (picture) => `${await uploadInput(picture, place)} [temp]`),
  )
  return { image, mask, normal, camera_info: camera, recording: '', model_3d_info: transforms }
}
