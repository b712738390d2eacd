import { defineStore } from 'pinia'
import { shallowRef } from 'vue'
import { messageOf } from '@/base/messages'

export interface ToastMessage {
  severity?: 'success' | 'info' | 'warn' | 'error'
  summary?: string
  detail?: string
  /** Shown as a list under the detail. */
  lines?: string[]
  /** In milliseconds. Without it the toast stays until it is closed. */
  life?: number
  /** The next step that the toast offers. */
  action?: { label: string; run(): void }
  /** Neither its action nor newer toasts push it away. */
  isLasting?: boolean
  /** A toast replaces the one before it with the same topic. */
  topic?: string
}

const MAX_SHOWN = 5

/** Copies of a subgraph or a node often have the same thing to say. */
function withoutRepeats(lines: string[]): string[] {
  const counts = new Map<string, number>()
  for (const line of lines) counts.set(line, (counts.get(line) ?? 0) + 1)
  return Array.from(counts, ([line, count]) => (count > 1 ? `${line} (×${count})` : line))
}

export const useToasts = defineStore('toasts', () => {
  const shown = shallowRef<(ToastMessage & { id: number })[]>([])
  let lastId = 0

  function remove(id: number): void {
    shown.value = shown.value.filter((toast) => toast.id !== id)
  }

  function dismiss(topic: string): void {
    shown.value = shown.value.filter((toast) => toast.topic !== topic)
  }

  function add(message: ToastMessage): void {
    const id = ++lastId
    if (message.topic) dismiss(message.topic)
    const kept = shown.value.filter(
      ({ isLasting }, index, all) => isLasting || index > all.length - MAX_SHOWN,
    )
    shown.value = [
      ...kept,
      { ...message, id, lines: message.lines && withoutRepeats(message.lines) },
    ]
    if (message.life) setTimeout(() => remove(id), message.life)
  }

  /** Says what failed and why. */
  function fail(summary: string, error: unknown, topic = summary): void {
    add({ severity: 'error', summary, detail: messageOf(error), topic })
  }

  return { shown, add, fail, remove, dismiss }
})
