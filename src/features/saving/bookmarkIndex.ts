/** The file in which the official editor keeps its bookmarks. */
import { readJson } from '@/api/http'
import { asList, asRecord } from '@/api/untrusted'
import { useEditor } from '@/stores/editor'
import { readUserFile, WORKFLOWS_FOLDER } from '@/stores/documents/workflowFiles'

const INDEX_NAME = '.index.json'
export const INDEX_PATH = WORKFLOWS_FOLDER + INDEX_NAME

/** Browsers log a request for an absent file as an error. Only this newer listing has hidden files. */
async function isKnownAbsent(): Promise<boolean> {
  const route = `/v2/userdata?path=${WORKFLOWS_FOLDER.slice(0, -1)}`
  const entries = await readJson(useEditor().api.fetchApi(route)).catch(() => undefined)
  return Array.isArray(entries) && !entries.some((entry) => asRecord(entry).name === INDEX_NAME)
}

export async function readIndex(): Promise<{ favorites: string[] }> {
  const text = (await isKnownAbsent()) ? undefined : await readUserFile(INDEX_PATH)
  let index: unknown
  try {
    index = JSON.parse(text ?? '{}')
  } catch {
    // Bookmarks that cannot be read must not keep the workflows from being listed.
  }
  const fields = asRecord(index)
  return { ...fields, favorites: asList(fields.favorites).map(String) }
}
