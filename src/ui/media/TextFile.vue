<script setup lang="ts">
/** The start of a text file, formatted if it is Markdown. Key it by its URL. */
import { onBeforeUnmount, ref } from 'vue'
import { extensionOf } from '@/api/mediaKind'
import type { FileRef } from '@/api/protocol'
import { t } from '@/stores/text/i18n'
import FileLink from './FileLink.vue'

const MOST_CHARACTERS = 200_000

const { file, url } = defineProps<{ file: FileRef; url: string }>()
const emit = defineEmits<{ failed: [] }>()
const text = ref('')
const html = ref('')
const isCut = ref(false)
const request = new AbortController()

async function load(): Promise<void> {
  const { ok, body } = await fetch(url, { signal: request.signal })
  if (!ok || !body) return emit('failed')
  const reader = body.pipeThrough(new TextDecoderStream()).getReader()
  let read = ''
  while (read.length <= MOST_CHARACTERS) {
    const { done, value } = await reader.read()
    if (done) break
    read += value
  }
  void reader.cancel()
  isCut.value = read.length > MOST_CHARACTERS
  read = read.slice(0, MOST_CHARACTERS)
  if (['md', 'markdown'].includes(extensionOf(file.filename)))
    html.value = (await import('@/stores/text/markdown')).renderMarkdown(read)
  else text.value = read
}

load().catch(() => request.signal.aborted || emit('failed'))
onBeforeUnmount(() => request.abort())
</script>

<template>
  <div
    class="size-full overflow-auto rounded-md bg-field p-2 text-left text-ink select-text"
    role="region"
    tabindex="0"
    :aria-label="file.filename"
  >
    <div v-if="html" class="markdown" v-html="html" />
    <pre v-else class="text-xs break-words whitespace-pre-wrap">{{ text }}</pre>
    <FileLink v-if="isCut" class="h-auto!" :file :reason="t('media.textCut')" />
  </div>
</template>
