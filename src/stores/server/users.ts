import { defineStore } from 'pinia'
import { computed, shallowRef } from 'vue'
import { postJson, readJson } from '@/api/http'
import { asRecord, asText } from '@/api/untrusted'
import { isRecord } from '@/base/exactJson'
import { useAccount } from './account'
import { useEditor } from '../editor'

export interface User {
  id: string
  name: string
}

/**
 * The users of a server that runs with `--multi-user`. Settings, files and drafts all belong to
 * one, so a page has the same user for life, and choosing another loads it again.
 */
export const useUsers = defineStore('users', () => {
  const [{ api }, account] = [useEditor(), useAccount()]
  const storageKey = `weft.user${api.api_base}`
  /** Nothing on a server that has one user. */
  const all = shallowRef<User[]>()
  const mustChoose = computed(() => all.value?.every(({ id }) => id !== account.user?.id) ?? false)

  function remembered(): User | undefined {
    try {
      const { id, name } = asRecord(JSON.parse(localStorage.getItem(storageKey) ?? '{}'))
      // Anything else could not be sent as a header.
      const isUsable = typeof id === 'string' && /^[ -~]+$/.test(id)
      return isUsable ? { id, name: asText(name) ?? id } : undefined
    } catch {
      return undefined
    }
  }

  function choose(user: User | undefined): void {
    if (user) localStorage.setItem(storageKey, JSON.stringify({ format: 1, ...user }))
    else localStorage.removeItem(storageKey)
    location.reload()
  }

  async function create(name: string): Promise<void> {
    const id = await readJson<string>(api.fetchApi('/users', postJson({ username: name })))
    choose({ id, name })
  }

  async function load(): Promise<void> {
    const response = await api.fetchApi('/users')
    const { users } = asRecord(response.status === 404 ? {} : await readJson(response))
    if (isRecord(users))
      all.value = Object.entries(users).map(([id, name]) => ({ id, name: asText(name) ?? id }))
    else if (account.user) choose(undefined)
  }

  account.user = remembered()
  api.user = account.user?.id
  return { id: computed(() => account.user?.id), all, mustChoose, load, choose, create }
})
