import type { LGraphNode, Widget } from '@/graph'
import { cloneJson, isRecord } from '@/base/exactJson'
import { isLabelled, valueOfEntry } from '@/graph/widgets/Widget'
import type { InputOptions, InputSpec } from '../definition'
import { followRemoteOptions } from './remoteOptions'
import { uploadOf } from './upload'
import { addValueControlWidgets } from './valueControl'

/** The list is shared with the definition: there may be thousands of models, and of nodes. */
function listOptions(list: unknown[]): Widget['options'] {
  if (!list.some(isLabelled)) return { values: list }
  const labels = new Map(
    list.map((option) => (isLabelled(option) ? [option.value, option.text] : [option, option])),
  )
  return {
    values: [...labels.keys()],
    getOptionLabel: (value) => String(labels.get(value) ?? value),
  }
}

const isMultiselect = (given: InputOptions): boolean =>
  Boolean(given.multiselect || given.multi_select)

export function addCombo(node: LGraphNode, name: string, [type, given = {}]: InputSpec): Widget {
  const list = Array.isArray(type) ? type : Array.isArray(given.options) ? given.options : []
  const options = listOptions(list) ?? {}
  // Definitions that once had a switch here still give its `false` as the default.
  const isStale = given.default === false && !list.includes(false)
  const wanted = isStale ? undefined : cloneJson(given.default)
  const value = valueOfEntry(wanted ?? (isMultiselect(given) ? [] : list[0]))
  const widget = node.addWidget('combo', name, value, null, options)

  if (isMultiselect(given)) options.multiselect = true
  const upload = uploadOf(given)
  if (upload) options.upload = upload
  if (isRecord(given.remote)) followRemoteOptions(node, widget, given.remote)
  const control = given.control_after_generate
  if (control) addValueControlWidgets(node, widget, control === true ? 'randomize' : control)
  return widget
}
