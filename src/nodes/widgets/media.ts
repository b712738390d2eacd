/** Players, viewers and recorders, each in the place that it has among a file's values. */
import { stringifyJson } from '@/base/exactJson'
import type { LGraphNode, Widget } from '@/graph'
import type { QueueContext } from '@/graph/widgets/Widget'
import type { InputSpec } from '../definition'
import { nodeHost } from '../host'
import { say } from '../say'
import { addValue, reservePlace } from './basic'

export const AUDIO_PLAYER_TYPE = 'audio_player'
/** Extensions look the player up by this name. */
export const AUDIO_PLAYER_NAME = 'audioUI'
const AUDIO_OUTPUT = /^(PreviewAudio|SaveAudio(MP3|Opus|Advanced)?)$/

const AUDIO_PLAYER_HEIGHT = 36
const RECORDER_HEIGHT = 80
const WEBCAM_HEIGHT = 180
const VIEWPORT_HEIGHT = 260

const withHeight = (widget: Widget, minHeight: number, maxHeight?: number): Widget =>
  Object.assign(widget, { computeLayoutSize: () => ({ minHeight, maxHeight }) })

/** In a browser the host makes the value to send. Elsewhere the widget's own is sent. */
function captured(widget: Widget): Widget {
  const { type } = widget
  let job: QueueContext | undefined
  /** The cells of a sweep share one capture, unless they change this very node. */
  const bySweep = new WeakMap<object, Map<string, unknown>>()
  widget.beforeQueued = (context = {}) => void (job = context)
  widget.afterQueued = () => void (job = undefined)
  widget.serializeValue = (node) => {
    const { sweep } = job ?? {}
    const made = (sweep && bySweep.get(sweep)) ?? new Map<string, unknown>()
    const state = stringifyJson(node.widgets?.map(({ value }) => value))
    if (!made.has(state))
      made.set(state, nodeHost.captures[type]?.(node, widget, job !== undefined) ?? widget.value)
    if (sweep) bySweep.set(sweep, made)
    return made.get(state)
  }
  return widget
}

export function addAudioPlayer(node: LGraphNode): Widget {
  const player = node.addWidget(AUDIO_PLAYER_TYPE, AUDIO_PLAYER_NAME, null, null, {
    serialize: false,
  })
  return Object.assign(player, { computeSize: (width = 0) => [width, AUDIO_PLAYER_HEIGHT] })
}

/** A player that the definition asks for. It is neither saved nor sent. */
export function addDeclaredPlayer(node: LGraphNode, name: string): Widget {
  return Object.assign(addAudioPlayer(node), { name, value: '', serialize: false })
}

export function addRecorder(node: LGraphNode, name: string, [, given = {}]: InputSpec): Widget {
  const widget = captured(addValue(node, 'audio_record', name, given, ''))
  return withHeight(widget, RECORDER_HEIGHT, RECORDER_HEIGHT)
}

export function addWebcam(node: LGraphNode, name: string, [, given = {}]: InputSpec): Widget {
  return withHeight(captured(addValue(node, 'webcam', name, given, '')), WEBCAM_HEIGHT)
}

export function addViewport(node: LGraphNode, name: string, [, given = {}]: InputSpec): Widget {
  return withHeight(captured(addValue(node, 'load_3d', name, given, '')), VIEWPORT_HEIGHT)
}

/** What users and files expect on these nodes, although their definitions do not list it. */
export function addUndeclaredWidgets(node: LGraphNode, type: string): void {
  const unsent = { serialize: false }
  if (type === 'Preview3D' || type === 'SaveGLB')
    withHeight(node.addWidget('load_3d', 'image', '', null, unsent), VIEWPORT_HEIGHT)
  const hasPlayer = node.widgets?.some((widget) => widget.type === AUDIO_PLAYER_TYPE)
  if (AUDIO_OUTPUT.test(type) && !hasPlayer) addAudioPlayer(node).serialize = false
  if (type === 'RecordAudio') reservePlace(node, 'record', '')
  if (type === 'WebcamCapture') reservePlace(node, 'capture', 'capture')
  if (type === 'PreviewAny') {
    reservePlace(node, 'preview_markdown', null)
    reservePlace(node, 'preview_text', null)
    node.addWidget('toggle', 'previewMode', false, null, unsent).label = say('asMarkdown')
  }
}
