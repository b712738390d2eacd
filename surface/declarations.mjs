import fs from 'node:fs'
import { tmpdir } from 'node:os'
import { join } from 'node:path'
import { Extractor, ExtractorConfig } from '@microsoft/api-extractor'
import ts from 'typescript'
import { fail } from '../scripts/run.mjs'

export const typesOf = (project) => join(project, 'lib/types/index.d.ts')

/** A built project's exports and every type that they lead to, as one file without comments. */
export function rollUpTypes(project) {
  const folder = fs.mkdtempSync(join(tmpdir(), 'weft-surface-'))
  const rolledUp = join(folder, 'weft.d.ts')
  const config = ExtractorConfig.prepare({
    configObject: {
      projectFolder: project,
      mainEntryPointFilePath: typesOf(project),
      compiler: {
        overrideTsconfig: {
          files: [typesOf(project)],
          compilerOptions: { strict: true, module: 'nodenext', target: 'es2023', types: [] },
        },
      },
      dtsRollup: { enabled: true, untrimmedFilePath: rolledUp },
    },
    packageJsonFullPath: join(project, 'package.json'),
  })
  if (!Extractor.invoke(config).succeeded) fail('API Extractor could not read the types.')
  const text = fs.readFileSync(rolledUp, 'utf8')
  fs.rmSync(folder, { recursive: true })
  const file = ts.createSourceFile(rolledUp, text, ts.ScriptTarget.Latest)
  return ts.createPrinter({ removeComments: true }).printFile(file)
}
