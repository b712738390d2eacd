import { shallowRef } from 'vue'
import type { LGraphNode, Widget } from '@/graph'
import { messageOf } from '@/base/messages'
import { t } from '@/stores/text/i18n'
import { targetOf } from '@/stores/uploads/pendingUploads'
import { uploadInput } from '@/stores/uploads/uploads'
import { pngOf } from '@/ui/media/png'
import {
  closeDevice,
  fileOfNow,
  keepAsValue,
  onePerWidget,
  openDevice,
  warnIfUsed,
} from './devices'

/** A node's camera. Only the user turns it on. */
export class Webcam {
  readonly stream = shallowRef<MediaStream>()
  readonly isBusy = shallowRef(false)
  readonly failure = shallowRef('')
  /** Never in the page, so that it has a frame while the node is out of view. */
  private readonly video = Object.assign(document.createElement('video'), {
    muted: true,
    playsInline: true,
  })
  private starting = Promise.resolve()

  constructor(
    private readonly node: LGraphNode,
    private readonly widget: Widget,
  ) {}

  start(): void {
    this.starting = this.attempt(async () => {
      const stream = await openDevice('camera')
      if (!this.node.graph) return closeDevice(stream)
      stream.getVideoTracks()[0].onended = () => this.stop()
      this.stream.value = this.video.srcObject = stream
      await this.video.play()
    })
  }

  stop(): void {
    closeDevice(this.stream.value)
    this.stream.value = undefined
    this.video.srcObject = null
  }

  /** Makes a picture the widget's value. The camera stays on if each run is to take its own. */
  takePicture(): void {
    void this.attempt(async () => {
      await keepAsValue(targetOf(this.node, this.widget), this.frame())
      if (!this.setting('capture_on_queue')) this.stop()
    })
  }

  async valueToSend(isForRun: boolean): Promise<unknown> {
    if (!isForRun) return this.widget.value
    if (this.stream.value) await this.starting
    if (this.stream.value && this.setting('capture_on_queue')) {
      const path = await uploadInput(await this.frame(), { type: 'temp', subfolder: 'webcam' })
      return `${path} [temp]`
    }
    if (!this.widget.value)
      warnIfUsed(this.node, t('capture.nothingTaken', { node: this.node.getTitle() }))
    return this.widget.value
  }

  private setting(name: string): unknown {
    return this.node.widgets?.find((widget) => widget.name === name)?.value
  }

  /** A side of 0 follows the camera's shape. With both given, the middle of the frame fills them. */
  private async frame(): Promise<File> {
    const { videoWidth, videoHeight } = this.video
    const [across, down] = ['width', 'height'].map((side) => Number(this.setting(side)) || 0)
    const scale = Math.max(across / videoWidth, down / videoHeight) || 1
    const [fullWidth, fullHeight] = [videoWidth * scale, videoHeight * scale]
    const [width, height] = [across || Math.ceil(fullWidth), down || Math.ceil(fullHeight)]
    const canvas = Object.assign(document.createElement('canvas'), { width, height })
    canvas
      .getContext('2d', { alpha: false })!
      .drawImage(
        this.video,
        (width - fullWidth) / 2,
        (height - fullHeight) / 2,
        fullWidth,
        fullHeight,
      )
    return fileOfNow(await pngOf(canvas), 'webcam', 'png')
  }

  private attempt(work: () => Promise<void>): Promise<void> {
    this.failure.value = ''
    this.isBusy.value = true
    return work()
      .catch((error: unknown) => void (this.failure.value = messageOf(error)))
      .finally(() => (this.isBusy.value = false))
  }
}

export const webcamOf = onePerWidget((node, widget) => new Webcam(node, widget))
