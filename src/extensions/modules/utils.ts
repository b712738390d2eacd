import type { LGraph } from '@/graph'
import { applyTextReplacements as replaceIn } from '@/nodes'
import { t } from '@/stores/text/i18n'
import { download, pickFile } from '@/ui/files'
import { api, graph } from '../editor'
import { $el } from '../ui/element'

export { cloneJson as clone } from '@/base/exactJson'

/** Packs pass `app`, or a graph. */
export function applyTextReplacements(
  scope: { rootGraph?: LGraph } | undefined,
  text: string,
): string {
  return replaceIn(scope?.rootGraph ?? graph, text)
}

/** A script's URL stands for the style sheet of the same name. */
export function addStylesheet(
  url: string,
  relativeTo: string | URL = document.baseURI,
): Promise<Event> {
  const href = new URL(url.replace(/\.js$/, '.css'), relativeTo).href
  return new Promise((onload, onerror) => {
    $el('link', { parent: document.head, rel: 'stylesheet', href, onload, onerror })
  })
}

export function downloadBlob(filename: string, blob: Blob): void {
  download(blob, filename)
}

export async function uploadFile(accept = ''): Promise<File> {
  const file = await pickFile(accept)
  if (!file) throw new Error(t('legacy.noFileChosen'))
  return file
}

/** What this window stored, or else what any window stored last. */
export function getStorageValue(key: string): string | null {
  return sessionStorage.getItem(`${key}:${api.clientId}`) ?? localStorage.getItem(key)
}

export function setStorageValue(key: string, value: string): void {
  sessionStorage.setItem(`${key}:${api.clientId}`, value)
  localStorage.setItem(key, value)
}
