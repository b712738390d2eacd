import { shallowReactive } from 'vue'

/** A batch between the press and the outbox. */
export interface Preparation {
  readonly controller: AbortController
  stage: 'fixing' | 'uploading'
  done: number
  size: number
}

/** Oldest first. */
export const preparations = shallowReactive(new Set<Preparation>())

export function beginPreparation(size: number): Preparation {
  const controller = new AbortController()
  const preparation = shallowReactive<Preparation>({ controller, stage: 'fixing', done: 0, size })
  preparations.add(preparation)
  controller.signal.addEventListener('abort', () => preparations.delete(preparation))
  return preparation
}

export function cancelPreparations(): void {
  for (const { controller } of preparations) controller.abort()
}
