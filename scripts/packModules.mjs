// The modules that node packs import by URL, such as `scripts/app.js`. Each one makes sure that the
// legacy surface is installed, and hands on its own part of `window.comfyAPI`.
import { posix } from 'node:path'
import modules from '../src/extensions/modules.json' with { type: 'json' }

const SURFACE = '/src/extensions/index.ts'

const sourceOf = (url, surface) =>
  `import '${surface}'\n` +
  `export const { ${modules[url].join(', ')} } = window.comfyAPI.${posix.basename(url, '.js')}\n`

export function packModules() {
  const isModule = (id) => Object.hasOwn(modules, id.slice(1))
  return [
    {
      name: 'serve-pack-modules',
      apply: 'serve',
      resolveId: (id) => (isModule(id) ? id : undefined),
      load: (id) => (isModule(id) ? sourceOf(id.slice(1), SURFACE) : undefined),
    },
    {
      name: 'emit-pack-modules',
      apply: 'build',
      generateBundle(_options, bundle) {
        const surface = Object.values(bundle).find(({ moduleIds }) =>
          moduleIds?.some((id) => id.endsWith(SURFACE)),
        )
        for (const fileName of Object.keys(modules)) {
          const path = posix.relative(posix.dirname(fileName), surface.fileName)
          this.emitFile({ type: 'asset', fileName, source: sourceOf(fileName, path) })
        }
      },
    },
  ]
}
