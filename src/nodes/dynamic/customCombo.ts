/** The server's `CustomCombo`: a combo whose choices the user writes, one text widget each. */
import type { LGraphNode, SerializedNode, Widget } from '@/graph'
import { restoreWidgetValues } from '@/graph/widgets/savedValues'
import { setWidgetValue } from '@/graph/widgets/Widget'

const isOptionName = (name: string): boolean => /^option\d+$/.test(name)

export function makeCustomCombo(node: LGraphNode): void {
  const [choice] = node.widgets ?? []
  if (!choice?.options) return
  const index = node.addWidget('hidden', 'index', 0)
  const optionWidgets = (): Widget[] => node.widgets!.filter(({ name }) => isOptionName(name))
  const choices = (): unknown[] =>
    optionWidgets()
      .map(({ value }) => value)
      .filter(Boolean)
  const indexOf = (value: unknown): number =>
    optionWidgets().findIndex((one) => one.value === value)

  function setOptionCount(count: number): void {
    for (const widget of optionWidgets().slice(count)) node.removeWidget(widget)
    for (let number = optionWidgets().length + 1; number <= count; number++) {
      node.addWidget('text', `option${number}`, '', onOptionEdited)
    }
  }

  /** There is always one blank option at the end, for the next choice. */
  function onOptionEdited(): void {
    setOptionCount(optionWidgets().findLastIndex(({ value }) => value) + 2)
    if (choices().includes(choice.value)) return
    setWidgetValue(
      node,
      choice,
      optionWidgets()[Number(index.value)]?.value || (choices()[0] ?? ''),
    )
  }

  // The server lists no choices, so a refresh of its lists must not replace these.
  Object.defineProperty(choice.options, 'values', { get: choices, set: () => {} })
  choice.value ??= ''
  choice.callback = () => (index.value = indexOf(choice.value))
  setOptionCount(1)

  node.readValues = (saved: SerializedNode) => {
    const listed = Array.isArray(saved.widgets_values) ? [...saved.widgets_values] : []
    // The first files had no index.
    if (typeof listed[1] === 'string') listed.splice(1, 0, listed.slice(1).indexOf(listed[0]))
    const named = Object.keys(saved.widgets_values_named ?? {}).filter(isOptionName)
    setOptionCount(Math.max(listed.length - 2, named.length, 1))
    restoreWidgetValues(node, { ...saved, widgets_values: listed })
  }
  node.onPromptInputs = (inputs) => {
    if (typeof inputs.choice === 'string') inputs.index = indexOf(inputs.choice)
  }
}
