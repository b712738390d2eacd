import type { NodeDef } from '@/nodes'
import { useEditor } from '@/stores/editor'
import { i18n } from '@/stores/text/i18n'

function routesFor({ name, python_module = '' }: NodeDef): string[] {
  const [root, pack] = python_module.split('.')
  const isOfPack = root === 'custom_nodes' && pack
  const base = `${isOfPack ? `/extensions/${encodeURIComponent(pack.replace(/@.*/, ''))}` : ''}/docs/${encodeURIComponent(name)}`
  const languages = new Set([i18n.global.locale.value, 'en'])
  return [
    ...[...languages].map((language) => `${base}/${language}.md`),
    ...(isOfPack ? [`${base}.md`] : []),
  ]
}

/** The Markdown that the server or the node's pack has about it, if any. */
export async function fetchHelp(def: NodeDef): Promise<string | undefined> {
  for (const route of routesFor(def)) {
    const response = await fetch(useEditor().api.fileURL(route)).catch(() => undefined)
    // Some proxies answer any path with a page of their own.
    if (response?.ok && !response.headers.get('content-type')?.includes('html'))
      return response.text()
  }
  return undefined
}
