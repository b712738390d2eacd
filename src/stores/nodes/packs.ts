import { useSessionStorage } from '@vueuse/core'
import { defineStore } from 'pinia'
import { computed, shallowRef } from 'vue'
import { useSettings } from '../settings/settings'

/** What a pack has cost, and how it has failed. It is not reactive: times are added in every frame. */
export interface PackRecord {
  name: string
  isLoaded: boolean
  loadMs: number
  hookMs: number
  drawMs: number
  /** The first message for each place at which it failed. */
  errors: Map<string, string>
  /** For the report: the stacks of those, and of slips that cost the user nothing. */
  stacks: Map<string, string>
}

/** A search for the pack behind a fault. It lasts through the reloads that it needs. */
export interface Bisection {
  suspects: string[]
  /** The packs that this step loads. */
  loaded: string[]
  isOver?: boolean
}

const noFailures = (): Pick<PackRecord, 'errors' | 'stacks'> => ({
  errors: new Map(),
  stacks: new Map(),
})

/** The node packs that have scripts, by the name of their folder. */
export const usePacks = defineStore('packs', () => {
  const records = shallowRef<PackRecord[]>([])
  /** The failures that no pack could be found for. */
  const unattributed = noFailures()
  /** Whether a run may leave out a node that fails. That takes a person there to be told of it. */
  const mayRunPartly = shallowRef(true)
  const isSafeMode = new URLSearchParams(location.search).has('safe')
  const stored = useSettings().define<string[]>({
    id: 'Weft.Packs.Disabled',
    type: 'hidden',
    defaultValue: [],
  })
  const disabled = computed(() => (Array.isArray(stored.value) ? stored.value : []))
  const bisection = useSessionStorage<Partial<Bisection>>(
    'weft.bisection',
    {},
    { writeDefaults: false, flush: 'sync' },
  )

  function recordOf(name: string): PackRecord {
    const known = records.value.find((record) => record.name === name)
    if (known) return known
    const record = { name, isLoaded: false, loadMs: 0, hookMs: 0, drawMs: 0, ...noFailures() }
    records.value = [...records.value, record]
    return record
  }

  function shouldLoad(name: string): boolean {
    return (
      !isSafeMode &&
      !disabled.value.includes(name) &&
      (bisection.value.loaded?.includes(name) ?? true)
    )
  }

  function setEnabled(name: string, isEnabled: boolean): Promise<void> {
    const others = disabled.value.filter((other) => other !== name)
    return useSettings().set('Weft.Packs.Disabled', isEnabled ? others : [...others, name])
  }

  return {
    records,
    unattributed,
    mayRunPartly,
    isSafeMode,
    disabled,
    bisection,
    recordOf,
    shouldLoad,
    setEnabled,
  }
})
