import { defineAsyncComponent, h, shallowRef, type FunctionalComponent } from 'vue'
import { t } from '@/stores/text/i18n'
import { useRegions } from '@/stores/shell/regions'
import { useSettings } from '@/stores/settings/settings'
import { onPromptEvent } from './promptAreas'

const EmbeddingList = defineAsyncComponent(() => import('./EmbeddingList.vue'))

const UNFINISHED_NAME = /\bembedding:([^\s,():]*)$/
const MAX_NAME_LENGTH = 300

/** Lists the server's embeddings while the user types a name after `embedding:`. */
export function offerEmbeddings(): void {
  const isEnabled = useSettings().define<boolean>({
    id: 'Weft.TextareaWidget.CompleteEmbeddings',
    section: 'widgets/text',
    name: () => t('textAreas.completeEmbeddings'),
    type: 'boolean',
    defaultValue: true,
  })
  const typing = shallowRef<{ area: HTMLTextAreaElement; start: number; typed: string }>()
  const close = (): void => (typing.value = undefined)

  onPromptEvent('input', (area) => {
    const caret = area.selectionStart
    const before = area.value.slice(Math.max(0, caret - MAX_NAME_LENGTH), caret)
    const typed = isEnabled.value ? UNFINISHED_NAME.exec(before)?.[1] : undefined
    typing.value = typed === undefined ? undefined : { area, start: caret - typed.length, typed }
  })
  onPromptEvent('focusout', close)
  onPromptEvent('pointerdown', close)

  const ListWhileTyping: FunctionalComponent = () =>
    typing.value && h(EmbeddingList, { ...typing.value, onClose: close })
  useRegions().place('window', ListWhileTyping)
}
