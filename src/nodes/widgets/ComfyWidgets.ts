import type { LGraphNode, Widget } from '@/graph'
import type { InputSpec } from '../definition'
import { addFloat, addInteger, addText, addTextArea, addToggle, addValue } from './basic'
import { addCombo } from './combo'
import {
  addBox,
  addBoxes,
  addColours,
  addComparison,
  addCurve,
  addPainter,
  addRange,
} from './edited'
import { addDeclaredPlayer, addRecorder, addViewport, addWebcam } from './media'
import { addModelButtons, addUploadButton } from './upload'

export interface MadeWidget {
  widget?: Widget
  minWidth?: number
  minHeight?: number
}

/** Adds a widget to the node. Those of extensions may return the bare widget, or nothing. */
export type WidgetFactory = (
  node: LGraphNode,
  name: string,
  spec: InputSpec,
  app?: unknown,
) => MadeWidget | Widget | undefined

const wrapped =
  (add: (node: LGraphNode, name: string, spec: InputSpec) => Widget | undefined): WidgetFactory =>
  (node, name, [type, options]) => ({ widget: add(node, name, [type, options ?? {}]) })

const valueOf = (type: string, fallback: unknown): WidgetFactory =>
  wrapped((node, name, [, given = {}]) => addValue(node, type, name, given, fallback))

const viewport = wrapped((node, name, spec) => {
  const model = node.widgets?.find(({ options }) => options?.upload)
  if (model) addModelButtons(node, model)
  return addViewport(node, name, spec)
})

const uploadButton = wrapped((node, name, [, given = {}]) => {
  const comboName = given.imageInputName ?? given.widget
  const combo = node.widgets?.find((widget) =>
    comboName ? widget.name === comboName : widget.type === 'combo',
  )
  return combo && addUploadButton(node, combo, name)
})

/**
 * Factories by input type, or by `TYPE:name` for one input. Extensions add and replace entries, so
 * look one up at each use.
 */
export const ComfyWidgets: Record<string, WidgetFactory> = {
  INT: wrapped(addInteger),
  FLOAT: wrapped(addFloat),
  BOOLEAN: wrapped(addToggle),
  STRING: wrapped(addText),
  COMBO: wrapped(addCombo),
  MARKDOWN: wrapped((node, name, [, given = {}]) => addTextArea(node, 'markdown', name, given)),
  TEXTAREA: wrapped((node, name, [, given = {}]) => addTextArea(node, 'customtext', name, given)),
  IMAGEUPLOAD: uploadButton,
  AUDIOUPLOAD: uploadButton,
  COLOR: valueOf('color', '#000000'),
  COLORS: wrapped(addColours),
  BOUNDING_BOX: wrapped(addBox),
  BOUNDING_BOXES: wrapped(addBoxes),
  CURVE: wrapped(addCurve),
  RANGE: wrapped(addRange),
  IMAGECOMPARE: wrapped(addComparison),
  PAINTER: wrapped(addPainter),
  AUDIO_UI: wrapped(addDeclaredPlayer),
  AUDIO_RECORD: wrapped(addRecorder),
  WEBCAM: wrapped(addWebcam),
  LOAD_3D: viewport,
}

/** As in the official editor, `getCustomWidgets` replaces no factory but those for media. */
const CORE_TYPES = new Set(
  Object.keys(ComfyWidgets).filter((type) => !/^(AUDIO|WEBCAM|LOAD_3D)/.test(type)),
)

export function addCustomFactories(factories: unknown): void {
  for (const [type, factory] of Object.entries(factories ?? {}))
    if (!CORE_TYPES.has(type)) ComfyWidgets[type] = factory as WidgetFactory
}

export function widgetFactory(type: string, name: string): WidgetFactory | undefined {
  const forInput = ComfyWidgets[`${type}:${name}`] as WidgetFactory | undefined
  return forInput ?? (Object.hasOwn(ComfyWidgets, type) ? ComfyWidgets[type] : undefined)
}
