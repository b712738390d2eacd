import { defineStore } from 'pinia'
import { h, shallowRef, type Component } from 'vue'
import { useEditor } from '@/stores/editor'
import { t } from '@/stores/text/i18n'
import { useRegions } from '@/stores/shell/regions'
import { useToasts } from '@/stores/shell/toasts'
import { catchTyping, type TypedAhead } from './typeAhead'

interface Session {
  takeTyping(): TypedAhead
  resolve(result: unknown): void
  opener: Element | null
}

/** Opens components that are built on `PickerDialog`, one at a time. */
export const usePickers = defineStore('pickers', () => {
  const { canvas, graph } = useEditor()
  const shown = shallowRef<{ component: Component; props: object; key: number }>()
  let session: Session | undefined
  let opened = 0

  useRegions().place(
    'window',
    () => shown.value && h(shown.value.component, { ...shown.value.props, key: shown.value.key }),
  )

  /** Gives the focus back to where it came from. */
  function close(result?: unknown): void {
    if (!session) return
    const { takeTyping, resolve, opener } = session
    session = shown.value = undefined
    takeTyping()
    const isUsable = opener instanceof HTMLElement && opener.isConnected && opener !== document.body
    ;(isUsable ? opener : canvas.canvas).focus({ preventScroll: true })
    resolve(result)
  }

  /** Resolves to what was chosen, or to nothing if the user cancels. */
  function open<Result>(
    title: string,
    load: () => Promise<{ default: Component }>,
    props: object = {},
  ): Promise<Result | undefined> {
    close()
    return new Promise((resolve) => {
      const opener = document.activeElement
      const own: Session = { opener, resolve, takeTyping: catchTyping(title, close) }
      session = own
      load().then(
        ({ default: component }) => {
          if (session !== own) return
          shown.value = { component, props: { ...props, title }, key: ++opened }
        },
        (error) => {
          if (session === own) close()
          useToasts().fail(t('picker.notLoaded', { title }), error)
        },
      )
    })
  }

  // What a picker lists belongs to the graph that it was opened on.
  canvas.graphChanged.on(() => close())
  graph.changes.on((change) => change === 'replace' && close())

  return { open, close, takeTyping: (): TypedAhead | undefined => session?.takeTyping() }
})
