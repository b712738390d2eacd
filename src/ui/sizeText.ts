import { i18n } from '@/stores/text/i18n'

function unitFor(bytes: number): [unit: string, size: number] {
  if (bytes >= 1e9) return ['gigabyte', 1e9]
  return bytes >= 1e6 ? ['megabyte', 1e6] : ['kilobyte', 1e3]
}

export function sizeText(bytes: number): string {
  const [unit, size] = unitFor(bytes)
  const value = bytes / size
  return value.toLocaleString(i18n.global.locale.value, {
    style: 'unit',
    unit,
    maximumFractionDigits: value < 100 ? 1 : 0,
  })
}
