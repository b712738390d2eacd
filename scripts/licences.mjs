import fs from 'node:fs'
import { resolve } from 'node:path'

const PACKAGE_FOLDER = /^\0?(.*node_modules\/(?:@[^/]+\/)?[^/]+)\//

/** Others' work that ships inside a package, under terms of its own. */
const WITHIN_PACKAGES = {
  'libs/draco/':
    '## Draco, within three (Apache-2.0)\n\nBy the Draco authors: https://github.com/google/draco/blob/master/LICENSE\n',
  'libs/meshopt':
    '## meshoptimizer, within three (MIT)\n\nBy Arseny Kapoulkine: https://github.com/zeux/meshoptimizer\n',
  'libs/fflate':
    '## fflate, within three (MIT)\n\nBy Arjun Barrett: https://github.com/101arrowz/fflate\n',
}

function noticeOf(folder) {
  const { name, version, license } = JSON.parse(fs.readFileSync(`${folder}/package.json`, 'utf8'))
  const file = fs.readdirSync(folder).find((each) => /^licen[cs]e/i.test(each))
  const text = file ? fs.readFileSync(`${folder}/${file}`, 'utf8').trim() : ''
  return `## ${name} ${version} (${license})\n\n${text}\n`
}

/**
 * Writes `licences.md` into a build. Vite's own list leaves out fonts, style sheets and workers, so
 * a worker's build takes `collect`, and `unseen` names packages that arrive only through CSS.
 */
export function licences(unseen = []) {
  const folders = new Set(unseen.map((name) => resolve('node_modules', name)))
  const nested = new Set()

  function collect(_options, bundle) {
    for (const { moduleIds, originalFileNames } of Object.values(bundle)) {
      for (const path of moduleIds ?? originalFileNames) {
        const [, folder] = PACKAGE_FOLDER.exec(path) ?? []
        if (folder) folders.add(resolve(folder))
        for (const part in WITHIN_PACKAGES)
          if (path.includes(part)) nested.add(WITHIN_PACKAGES[part])
      }
    }
  }

  function write(options, bundle) {
    collect(options, bundle)
    const notices = [...folders].sort().map(noticeOf)
    const source = ['# What this build bundles\n', ...notices, ...nested].join('\n')
    this.emitFile({ type: 'asset', fileName: 'licences.md', source })
  }

  return {
    collect: { name: 'collect-licences', generateBundle: collect },
    write: { name: 'write-licences', generateBundle: write },
  }
}
