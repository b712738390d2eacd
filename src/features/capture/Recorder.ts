import { shallowRef } from 'vue'
import type { LGraphNode, Widget } from '@/graph'
import { messageOf } from '@/base/messages'
import { t } from '@/stores/text/i18n'
import { useToasts } from '@/stores/shell/toasts'
import { targetOf, type UploadTarget } from '@/stores/uploads/pendingUploads'
import { deliverUpload, uploadInput } from '@/stores/uploads/uploads'
import { download } from '@/ui/files'
import { closeDevice, fileOfNow, onePerWidget, openDevice, warnIfUsed } from './devices'
import { encodeWav } from './wav'

const SAMPLE_RATE = 48_000

/** Browsers record in formats of their own, and leave out the length that players need. */
async function asWav(recorded: Blob): Promise<File> {
  const decoder = new OfflineAudioContext(1, 1, SAMPLE_RATE)
  const sound = await decoder.decodeAudioData(await recorded.arrayBuffer())
  const channels = Array.from({ length: sound.numberOfChannels }, (_, at) =>
    sound.getChannelData(at),
  )
  const wav = new Blob([encodeWav(channels, sound.sampleRate)], { type: 'audio/wav' })
  return fileOfNow(wav, 'recording', 'wav')
}

/** Records from the microphone, and makes each recording the widget's value. */
export class Recorder {
  readonly state = shallowRef<'idle' | 'asking' | 'recording' | 'saving'>('idle')
  readonly failure = shallowRef('')
  startedAt = 0
  private recorder?: MediaRecorder
  /** Of the recording that is being made or saved. */
  private fileName?: Promise<string>
  /** A run has ended that recording, so its jobs wait for the name themselves. */
  private isForRun = false

  constructor(
    private readonly node: LGraphNode,
    private readonly widget: Widget,
  ) {}

  async start(): Promise<void> {
    this.failure.value = ''
    this.state.value = 'asking'
    const target = targetOf(this.node, this.widget)
    let stream: MediaStream | undefined
    try {
      stream = await openDevice('microphone')
      if (!this.node.graph) return closeDevice(stream)
      const recorder = (this.recorder = new MediaRecorder(stream))
      // It also ends by itself, when the microphone is unplugged.
      const recorded = new Promise<Blob>((resolve) => {
        recorder.ondataavailable = ({ data }) => resolve(data)
      })
      recorder.start()
      this.startedAt = Date.now()
      this.state.value = 'recording'
      const wav = recorded.then(asWav)
      const fileName = (this.fileName = wav.then((file) => uploadInput(file)))
      void recorded.then(() => this.save(wav, fileName, recorder.stream, target))
    } catch (error) {
      closeDevice(stream)
      this.failure.value = messageOf(error)
      this.state.value = 'idle'
    }
  }

  stop(): void {
    if (this.recorder?.state === 'recording') this.recorder.stop()
  }

  async valueToSend(isForRun: boolean): Promise<unknown> {
    if (!isForRun) return this.widget.value
    this.isForRun ||= this.state.value === 'recording'
    this.stop()
    // The widget gets it only once the batch is fixed.
    if (this.isForRun) return this.fileName
    if (!this.widget.value)
      warnIfUsed(this.node, t('capture.nothingRecorded', { node: this.node.getTitle() }))
    return this.widget.value
  }

  private async save(
    wav: Promise<File>,
    fileName: Promise<string>,
    stream: MediaStream,
    target: UploadTarget,
  ): Promise<void> {
    closeDevice(stream)
    this.state.value = 'saving'
    await deliverUpload(target, fileName).catch((error: unknown) =>
      wav.then(
        (file) => offer(file, error),
        () => (this.failure.value = t('capture.tooShort')),
      ),
    )
    this.isForRun = false
    this.state.value = 'idle'
  }
}

/** A recording cannot be made twice, so one that the server did not take can still be saved. */
function offer(file: File, error: unknown): void {
  useToasts().add({
    severity: 'error',
    summary: t('upload.failed', { name: file.name }),
    detail: messageOf(error),
    isLasting: true,
    action: { label: t('capture.saveHere'), run: () => download(file, file.name) },
  })
}

export const recorderOf = onePerWidget((node, widget) => new Recorder(node, widget))
