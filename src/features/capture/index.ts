import { widgetKinds } from '@/canvas/widgets/kinds'
import { nodeHost } from '@/nodes'
import { editorKind } from '@/ui/widgets/editors'

export function install(): void {
  widgetKinds.set(
    'audio_record',
    editorKind(() => import('./RecorderView.vue')),
  )
  widgetKinds.set(
    'webcam',
    editorKind(() => import('./WebcamView.vue')),
  )
  nodeHost.captures.audio_record = async (node, widget, isForRun) =>
    (await import('./Recorder')).recorderOf(node, widget).valueToSend(isForRun)
  nodeHost.captures.webcam = async (node, widget, isForRun) =>
    (await import('./Webcam')).webcamOf(node, widget).valueToSend(isForRun)
}
