import { defineStore } from 'pinia'
import { computed, shallowRef, type ShallowRef } from 'vue'
import { readJson } from '@/api/http'
import type { UserFileInfo } from '@/api/protocol'
import { messageOf } from '@/base/messages'
import { useEditor } from '@/stores/editor'
import {
  describeAll,
  listOwnBlueprints,
  listServerBlueprints,
  partOf,
  type Blueprint,
} from './blueprints'
import type { SavedPart } from './parts'
import { listTemplates } from './templates'

/**
 * Most users have neither kind, and the browser logs each request for what is absent as an error.
 * So this says what there is, or nothing if the server will not list all of the user's files.
 */
function listAllUserFiles(): Promise<UserFileInfo[] | undefined> {
  const response = useEditor().api.fetchApi('/userdata?dir=.&recurse=true&full_info=true')
  return readJson<UserFileInfo[]>(response).catch(() => undefined)
}

/** Blueprints and node templates. Nothing is fetched until a list wants them. */
export const useSavedParts = defineStore('savedParts', () => {
  const own = shallowRef<SavedPart[]>([])
  const offered = shallowRef<SavedPart[]>([])
  const templates = shallowRef<SavedPart[]>([])
  const all = computed(() => [...own.value, ...templates.value, ...offered.value])
  /** Why the latest `load` missed something. */
  const problems = shallowRef<string[]>([])
  const described = new Map<string, SavedPart>()
  let serverListing: Promise<void> | undefined

  /** The names show at once, and the details when the files have come. */
  async function fill(list: ShallowRef<SavedPart[]>, blueprints: Blueprint[]): Promise<void> {
    const parts = (): SavedPart[] =>
      blueprints.map((blueprint) => described.get(blueprint.revision) ?? partOf(blueprint))
    list.value = parts()
    await describeAll(blueprints, described)
    list.value = parts()
  }

  async function loadOwn(): Promise<void> {
    const userFiles = await listAllUserFiles()
    const results = await Promise.allSettled([
      listOwnBlueprints(userFiles).then((blueprints) => fill(own, blueprints)),
      listTemplates(userFiles).then((parts) => (templates.value = parts)),
    ])
    problems.value = results.flatMap((result) =>
      result.status === 'rejected' ? messageOf(result.reason) : [],
    )
  }

  /** The server's own do not change while it runs, so they are asked for again only after a failure. */
  async function load(): Promise<void> {
    serverListing ??= listServerBlueprints()
      .then((blueprints) => fill(offered, blueprints))
      .catch(() => (serverListing = undefined))
    await Promise.all([loadOwn(), serverListing])
  }

  return { all, problems, load, loadOwn }
})
