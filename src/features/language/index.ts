import { computed, watch } from 'vue'
import { readJson } from '@/api/http'
import { asRecord } from '@/api/untrusted'
import { nodeTranslations } from '@/graph/translations'
import type { Editor } from '@/stores/editor'
import { i18n, loadLanguage, packStrings, packText, t } from '@/stores/text/i18n'
import { useNodeDefs } from '@/stores/nodes/nodeDefs'
import { useSettings } from '@/stores/settings/settings'
import { useToasts } from '@/stores/shell/toasts'

/** Each in its own words, so that it can be found whichever one is shown. */
const NAMES = { en: 'English', zh: '中文', ja: '日本語', es: 'Español' }

function nearestLanguage(tag: string): string {
  const [language] = tag.split('-')
  return Object.hasOwn(NAMES, language) ? language : 'en'
}

function translateNodes(): void {
  nodeTranslations.clear()
  for (const type of packStrings.value.flatMap(({ nodeDefs }) => Object.keys(asRecord(nodeDefs)))) {
    const labels = (side: string): Map<string, string | undefined> =>
      new Map(
        packStrings.value
          .flatMap(({ nodeDefs }) =>
            Object.keys(asRecord(asRecord(asRecord(nodeDefs)[type])[side])),
          )
          .map((slot) => [slot, packText('nodeDefs', type, side, slot, 'name')]),
      )
    nodeTranslations.set(type, {
      title: packText('nodeDefs', type, 'display_name'),
      inputs: labels('inputs'),
      outputs: labels('outputs'),
    })
  }
}

export function install({ api, canvas }: Editor): void {
  const [settings, nodeDefs] = [useSettings(), useNodeDefs()]
  const chosen = settings.define<string>({
    id: 'Comfy.Locale',
    section: 'appearance',
    name: () => t('settings.language'),
    type: 'combo',
    // A function, since the official editor stores other languages, which packs may speak.
    options: () => Object.entries(NAMES).map(([value, text]) => ({ value, text })),
    defaultValue: nearestLanguage(navigator.language),
  })
  const language = computed(() => nearestLanguage(chosen.value))

  async function showLanguage(wanted: string): Promise<void> {
    await loadLanguage(wanted)
    if (wanted !== language.value) return
    i18n.global.locale.value = document.documentElement.lang = wanted
    canvas.setDirty(true, true)
  }
  watch(
    () => settings.isLoaded && language.value,
    (wanted) =>
      wanted &&
      showLanguage(wanted).catch((error) => useToasts().fail(t('settings.noLanguage'), error)),
  )

  async function showPackStrings(tag: string): Promise<void> {
    // Packs without their strings still work, in the words of their definitions.
    const all = asRecord(await readJson(api.fetchApi('/i18n')).catch(() => undefined))
    if (tag !== chosen.value) return
    const found = [...new Set([tag, language.value, 'en'])].filter((each) => all[each])
    if (!found.length && !packStrings.value.length) return
    packStrings.value = found.map((each) => asRecord(all[each]))
    translateNodes()
    canvas.setDirty(true, true)
  }
  watch(
    () => settings.isLoaded && !nodeDefs.isStale && chosen.value,
    (tag) => tag && showPackStrings(tag),
  )
}
