import { tryOnScopeDispose } from '@vueuse/core'
import { shallowRef, type Ref } from 'vue'

interface Source {
  on(listener: () => void): () => void
}

/** A ref to something that is not reactive, read again whenever one of the emitters fires. */
export function useEmitted<Value>(
  sources: Source | Source[],
  read: () => Value,
): Readonly<Ref<Value>> {
  const value = shallowRef(read())
  for (const source of [sources].flat()) {
    tryOnScopeDispose(source.on(() => (value.value = read())))
  }
  return value as Ref<Value>
}
