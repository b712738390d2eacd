import { usePreferredDark } from '@vueuse/core'
import { defineStore } from 'pinia'
import { computed, defineAsyncComponent } from 'vue'
import { t } from '@/stores/text/i18n'
import { useSettings } from '@/stores/settings/settings'
import { readPalette } from './palettes'

export const SYSTEM = 'system'
const BUILT_IN = [SYSTEM, 'dark', 'light']

export const useTheme = defineStore('theme', () => {
  const settings = useSettings()
  const prefersDark = usePreferredDark()
  const paletteId = settings.define<string>({
    id: 'Comfy.ColorPalette',
    section: 'appearance',
    name: () => t('theme.name'),
    type: 'combo',
    control: defineAsyncComponent(() => import('./ThemeSetting.vue')),
    defaultValue: 'dark',
  })
  // Apart from the palette, where the official editor would take `system` for a missing one.
  const followsSystem = settings.define<boolean>({
    id: 'Weft.Theme.FollowSystem',
    type: 'hidden',
    defaultValue: false,
  })
  const stored = settings.define<Record<string, unknown>>({
    id: 'Comfy.CustomColorPalettes',
    type: 'hidden',
    defaultValue: {},
  })

  const imported = computed(() =>
    Object.entries(stored.value).flatMap(([id, data]) => {
      const palette = BUILT_IN.includes(id) ? undefined : readPalette(data)
      return palette ? { ...palette, id } : []
    }),
  )
  const palette = computed(() =>
    followsSystem.value ? undefined : imported.value.find(({ id }) => id === paletteId.value),
  )
  /** `system`, `dark`, `light`, or the id of an imported palette. */
  const choice = computed({
    get: () =>
      followsSystem.value
        ? SYSTEM
        : (palette.value?.id ?? (paletteId.value === 'light' ? 'light' : 'dark')),
    set(id) {
      paletteId.value = id === SYSTEM ? 'dark' : id
      followsSystem.value = id === SYSTEM
    },
  })
  const isLight = computed(() =>
    followsSystem.value
      ? !prefersDark.value
      : (palette.value?.light_theme ?? paletteId.value === 'light'),
  )

  /** Throws if the file is no palette. */
  async function importFile(file: File): Promise<void> {
    const data: unknown = await file
      .text()
      .then(JSON.parse)
      .catch(() => undefined)
    const read = readPalette(data)
    if (!read) throw new Error(t('theme.notAPalette', { name: file.name }))
    const id = BUILT_IN.includes(read.id) ? `${read.id}-imported` : read.id
    stored.value = { ...stored.value, [id]: { ...read, id } }
    choice.value = id
  }

  function remove(id: string): void {
    choice.value = isLight.value ? 'light' : 'dark'
    stored.value = Object.fromEntries(Object.entries(stored.value).filter(([each]) => each !== id))
  }

  return { imported, palette, choice, isLight, importFile, remove }
})
