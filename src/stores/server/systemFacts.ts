import { asList, asNumber, asRecord, asText } from '@/api/untrusted'
import { t } from '../text/i18n'
import { WEFT_VERSION } from '../shell/release'

export interface Fact {
  name: string
  value: string
  /** For memory: how much of it is in use, from 0 to 1. */
  share?: number
}

const gigabytes = (bytes: number): string => (bytes / 2 ** 30).toFixed(1)

function memory(name: string, totalBytes: unknown, freeBytes: unknown): Fact[] {
  const [total, free] = [asNumber(totalBytes), asNumber(freeBytes)]
  if (!total || free === undefined) return []
  const value = t('server.memoryUsed', { used: gigabytes(total - free), total: gigabytes(total) })
  return [{ name, value, share: 1 - free / total }]
}

/** Only members that are named here are shown: `argv` can hold a password. */
export function factsOf(stats: unknown): Fact[] {
  const system = asRecord(asRecord(stats).system)
  const versions: [string, unknown][] = [
    ['Weft', WEFT_VERSION],
    ['ComfyUI', system.comfyui_version],
    ['Python', system.python_version],
    ['PyTorch', system.pytorch_version],
    [t('server.os'), system.os],
  ]
  return [
    ...versions.flatMap(([name, value]) => (asText(value) ? { name, value: String(value) } : [])),
    ...memory(t('server.ram'), system.ram_total, system.ram_free),
    ...asList(asRecord(stats).devices)
      .map(asRecord)
      .flatMap(({ name, vram_total, vram_free }) => memory(String(name), vram_total, vram_free)),
  ]
}
