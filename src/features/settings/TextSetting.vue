<script setup lang="ts">
import { computed, ref, watch } from 'vue'
import { asText } from '@/api/untrusted'
import { messageOf } from '@/base/messages'
import { useEditor } from '@/stores/editor'
import { t } from '@/stores/text/i18n'
import type { SettingDefinition } from '@/stores/settings/settings'
import IconButton from '@/ui/components/IconButton.vue'
import { pickFile } from '@/ui/files'

/** Text, and the types that are stored as text: an address, a colour, a picture. */
const { setting } = defineProps<{ setting: SettingDefinition; label: string }>()
const value = defineModel<unknown>({ required: true })

/** An `image` is stored inside the settings, which every start-up reads whole. */
const LARGEST_IMAGE_MB = 1

const complaint = ref('')
const text = computed(() => String(value.value ?? ''))
const draft = ref(text.value)
const isPicture = computed(() => setting.type === 'image' || setting.type === 'backgroundImage')
const isDisabled = computed(() => Boolean(setting.attrs?.disabled))
const typed = ({ target }: Event): string => (target as HTMLInputElement).value

watch(text, (now) => {
  draft.value = now
  complaint.value = ''
})

function store(given: string): void {
  const isBad = setting.type === 'url' && given !== '' && !URL.canParse(given)
  complaint.value = isBad ? t('settings.notAnAddress') : ''
  if (!isBad) value.value = given
}

/** Packs expect a colour back as they spelled it: with or without its `#`. */
function storeColour(hex: string): void {
  store(/^[\da-f]{6}$/i.test(String(setting.defaultValue)) ? hex.slice(1) : hex)
}

function asDataUrl(file: File): Promise<string> {
  if (file.size > LARGEST_IMAGE_MB * 2 ** 20)
    throw new Error(t('settings.pictureTooLarge', { limit: LARGEST_IMAGE_MB }))
  const reader = new FileReader()
  return new Promise((resolve, reject) => {
    reader.onload = () => resolve(String(reader.result))
    reader.onerror = () => reject(reader.error)
    reader.readAsDataURL(file)
  })
}

async function upload(file: File): Promise<string> {
  const { api } = useEditor()
  const { name, subfolder, type } = await api.uploadImage(file, { subfolder: 'backgrounds' })
  return api.apiURL(`/view?${new URLSearchParams({ filename: name, subfolder, type })}`)
}

async function choosePicture(): Promise<void> {
  const file = await pickFile('image/*')
  if (!file) return
  try {
    if (!file.type.startsWith('image/')) throw new Error(t('settings.notAPicture'))
    store(await (setting.type === 'image' ? asDataUrl(file) : upload(file)))
  } catch (error) {
    complaint.value = messageOf(error)
  }
}
</script>

<template>
  <div class="flex w-60 flex-wrap items-center gap-1">
    <input
      v-if="setting.type === 'color'"
      type="color"
      class="form-field w-10 cursor-pointer px-0.5"
      :value="`#${text.replace('#', '')}`"
      :aria-label="label"
      :disabled="isDisabled"
      @change="storeColour(typed($event))"
    />
    <input
      v-model="draft"
      class="form-field w-0 flex-1"
      :type="setting.attrs?.type === 'password' ? 'password' : 'text'"
      :placeholder="asText(setting.attrs?.placeholder)"
      :readonly="Boolean(setting.attrs?.readonly)"
      :disabled="isDisabled"
      :aria-label="label"
      :aria-invalid="Boolean(complaint)"
      autocomplete="off"
      spellcheck="false"
      @change="store(draft)"
    />
    <IconButton
      v-if="isPicture"
      icon="pi pi-upload"
      :label="t('settings.choosePicture')"
      :disabled="isDisabled"
      @click="choosePicture"
    />
    <p v-if="complaint" class="w-full text-right text-xs text-danger" role="alert">
      {{ complaint }}
    </p>
  </div>
</template>
