import tailwindcss from '@tailwindcss/vite'
import vue from '@vitejs/plugin-vue'
import { defineConfig } from 'vite'
import { alias } from './aliases.mjs'
import { licences } from './scripts/licences.mjs'
import { packModules } from './scripts/packModules.mjs'
import { primeOnDemand } from './scripts/primeOnDemand.mjs'

const notices = licences(['tailwindcss'])
/**
 * Packs compare `constructor.name`, and search stack traces for the names of methods, which are
 * never shortened. Those of plain functions would add an eighth to the script.
 */
const keepNames = { class: true, function: false }

export default defineConfig({
  // Relative, so that dist/ works under any URL prefix.
  base: './',
  plugins: [vue(), tailwindcss(), packModules(), primeOnDemand(), notices.write],
  worker: { plugins: () => [notices.collect] },
  resolve: { alias },
  define: {
    __VUE_I18N_FULL_INSTALL__: false,
    __VUE_I18N_LEGACY_API__: false,
    __INTLIFY_PROD_DEVTOOLS__: false,
  },
  build: {
    target: 'es2023',
    reportCompressedSize: false,
    chunkSizeWarningLimit: 1200,
    rolldownOptions: { output: { minify: { compress: { keepNames }, mangle: { keepNames } } } },
  },
})
