import { defineStore } from 'pinia'
import { shallowRef } from 'vue'
import type { FileRef } from '@/api/protocol'

export interface MaskRequest {
  /** The picture to paint on. */
  file: FileRef
  /** Gets the picture with its mask as transparency, once that is on the server. */
  saved(file: FileRef): unknown
  /** Called whether or not anything was saved. */
  closed?(): void
}

/** The mask editor is open while there is a request. */
export const useMaskEditor = defineStore('maskEditor', () => ({
  request: shallowRef<MaskRequest>(),
}))
