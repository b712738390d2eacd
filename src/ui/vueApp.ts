import { shallowRef, type App } from 'vue'

/** The Vue application of the shell, for plugins that are loaded after it has been mounted. */
export const vueApp = shallowRef<App>()
