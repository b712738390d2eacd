import { defineConfig } from 'vite'
import { alias } from './aliases.mjs'
import manifest from './package.json' with { type: 'json' }
import { licences } from './scripts/licences.mjs'

/** The Node side. Whatever is not among the package's `dependencies` is bundled into lib/. */
export default defineConfig({
  publicDir: false,
  plugins: [licences().write],
  resolve: { alias },
  ssr: { external: Object.keys(manifest.dependencies), noExternal: true },
  build: {
    ssr: true,
    target: 'node20.19',
    outDir: 'lib',
    reportCompressedSize: false,
    rolldownOptions: {
      input: { cli: 'src/cli/main.ts', index: 'src/index.ts' },
      // Flat, so that the package's folder is one step up from every file.
      output: { chunkFileNames: '[name]-[hash].js' },
    },
  },
})
