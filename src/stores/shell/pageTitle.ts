import { shallowRef } from 'vue'

/** Goes ahead of the workflow's name in the browser's tab. */
export const titlePrefix = shallowRef('')
