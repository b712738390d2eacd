import { $el } from './element'

interface Option {
  text: string
  value?: string
  tooltip?: string
  selected?: boolean
}

/** A row of choices, of which one is on. */
export function toggleSwitch(
  name: string,
  items: (string | Option)[],
  { onChange }: { onChange?(change: { item: Option; prev?: Option }): void } = {},
): HTMLElement {
  const options = items.map((item): Option & { value: string } =>
    typeof item === 'string' ? { text: item, value: item } : { value: item.text, ...item },
  )
  let chosen = options.find(({ selected }) => selected) ?? options[0]
  const labels = options.map((item) => {
    function onchange(): void {
      const prev = chosen
      chosen = item
      onChange?.({ item, prev })
    }
    const input = $el('input', {
      type: 'radio',
      name,
      value: item.value,
      checked: item === chosen,
      onchange,
    })
    return $el('label', { title: item.tooltip ?? '' }, [item.text, input])
  })
  return $el('div.comfy-toggle-switch', labels)
}
