import { contained } from '@/base/containment'
import type { Job } from '@/api/RunTracker'
import { widgetKinds } from '@/canvas/widgets/kinds'
import { AUDIO_PLAYER_TYPE } from '@/nodes/widgets/media'
import type { Editor } from '@/stores/editor'
import { nodeOutputs } from '@/stores/results/nodeOutputs'
import { useWorkflow } from '@/stores/documents/workflow'
import { nodesOnPath, type ExecutionId } from '@/workflow'
import { keepOutputs } from './keptOutputs'
import { animationKind } from './animationKind'
import { audioKind } from './audioPlayer'
import { showInputFiles } from './inputFiles'
import { decodeWaitingPreviews, endLivePreviews, showLivePreview } from './livePreviews'
import { MEDIA_WIDGET_TYPE, mediaKind } from './media'
import { showOutput } from './outputs'
import { showPackPictures } from './packPictures'
import { offerPictureActions } from './pictureActions'
import { pictureKind } from './pictureKind'
import { ANIMATIONS_WIDGET_TYPE, PICTURES_WIDGET_TYPE } from './pictures'
import { followChosenPreviews, nodesShowing, passOutputOutwards } from './subgraphResults'
import { followTextFormat, showText } from './texts'
import { fitThumbnailsToView } from './thumbnailSizes'

/** What a node inside a subgraph makes also shows on the subgraph nodes round it that choose it. */
function show({ graph }: Editor, kind: string, job: Job, id: ExecutionId, isRepeat = false): void {
  const { preview, text, output } = job.nodes.get(id) ?? {}
  const path = nodesOnPath(graph, id)
  const node = path.at(-1)
  if (!node) return
  if (kind === 'preview' && preview)
    nodesShowing(path).forEach((each) => showLivePreview(each, preview))
  if (kind === 'text' && text !== undefined) showText(node, text)
  if (kind === 'output' && output) {
    nodeOutputs.byId[id] = output
    endLivePreviews(path)
    void showOutput(node, output)
    passOutputOutwards(path, output)
    if (output.images) Object.assign(node, { images: output.images })
    if (isRepeat || !node.onExecuted) return
    contained('onExecuted', () => node.onExecuted?.(output))
    node.setDirtyCanvas()
  }
}

export function install(editor: Editor): void {
  const workflow = useWorkflow()
  widgetKinds
    .set(PICTURES_WIDGET_TYPE, pictureKind)
    .set(ANIMATIONS_WIDGET_TYPE, animationKind)
    .set(AUDIO_PLAYER_TYPE, audioKind)
    .set(MEDIA_WIDGET_TYPE, mediaKind)
  showInputFiles(editor)
  fitThumbnailsToView(editor)
  followTextFormat(editor)
  offerPictureActions(editor)
  showPackPictures(editor)
  followChosenPreviews(editor)

  editor.runs.changes.on(({ kind, job, executionId }) => {
    if (job?.owner !== workflow.key) return
    if (kind === 'node' || (kind === 'preview' && job !== editor.runs.watchedJobOf(job.owner)))
      return
    if (executionId !== undefined) show(editor, kind, job, executionId)
    else if (!job.active && job.startedAt) endLivePreviews()
  })
  keepOutputs(editor, (kind, job, id, isRepeat) => show(editor, kind, job, id, isRepeat))
  workflow.closing.on(() => {
    nodeOutputs.byId = {}
    endLivePreviews()
  })
  document.addEventListener('visibilitychange', decodeWaitingPreviews)
}
