const IMPORTS_COMPONENT = /from ['"]primevue\/(?!config)/

/** Sets PrimeVue up along with the first of its components to load, and so not at start-up. */
export const primeOnDemand = () => ({
  name: 'prime-on-demand',
  enforce: 'post',
  transform: {
    filter: { id: { exclude: /node_modules/ }, code: IMPORTS_COMPONENT },
    // At the end, so that no line moves.
    handler: (code) => ({ code: `${code}\nimport '@/ui/theme/primeVue'`, map: null }),
  },
})
