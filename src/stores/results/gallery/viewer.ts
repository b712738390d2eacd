import { defineStore } from 'pinia'
import { shallowRef } from 'vue'
import type { Result } from './records'

export interface Viewing {
  /** What the arrow keys step through. */
  results: readonly Result[]
  index: number
  /** What each is compared with. */
  baseline?: Result
  /** By result id, a title that says more than the file's name. */
  titles?: ReadonlyMap<string, string>
}

/** The gallery's full-size viewer, for any feature that has results to show. */
export const useResultViewer = defineStore('resultViewer', () => ({
  viewing: shallowRef<Viewing>(),
}))
