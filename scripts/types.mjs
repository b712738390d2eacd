// Writes the package's type declarations to lib/types: those that src/index.ts leads to.
import fs from 'node:fs'
import { dirname, join, relative } from 'node:path'
import ts from 'typescript'
import { fail, inProject, readJson } from './run.mjs'

const [SOURCES, TYPES] = [inProject('src'), inProject('lib/types')]
const SPECIFIER = /(?<=\b(?:from |import\(|import )["'])(?:@\/|\.)[^"']*/g
// The model names canvas and event types in the hooks that an editor calls.
const PREAMBLE = '/// <reference lib="dom" />\n/// <reference lib="es2022" />\n'

const { options } = ts.convertCompilerOptionsFromJson(
  {
    ...readJson('tsconfig.json').compilerOptions,
    noEmit: false,
    noCheck: true,
    types: [],
    declaration: true,
    emitDeclarationOnly: true,
  },
  inProject(),
  inProject('tsconfig.json'),
)
const entry = join(SOURCES, 'index.ts')
const program = ts.createProgram([entry], options)

function declarationOf(path) {
  let text = ''
  const { diagnostics } = program.emit(
    program.getSourceFile(path),
    (_, written) => (text = written),
  )
  if (diagnostics.length) fail(ts.formatDiagnostics(diagnostics, ts.createCompilerHost(options)))
  return text
}

function fileOf(specifier, importer) {
  const path = specifier.startsWith('@/')
    ? join(SOURCES, specifier.slice(2))
    : join(dirname(importer), specifier)
  return fs.existsSync(`${path}.ts`) ? `${path}.ts` : join(path, 'index.ts')
}

fs.rmSync(TYPES, { recursive: true, force: true })
const reached = new Set([entry])
for (const path of reached) {
  // Consumers know no alias, and under Node's rules an import names its file in full.
  const text = declarationOf(path).replace(SPECIFIER, (specifier) => {
    const imported = fileOf(specifier, path)
    reached.add(imported)
    const steps = relative(dirname(path), imported).replaceAll('\\', '/').replace(/\.ts$/, '.js')
    return steps.startsWith('.') ? steps : `./${steps}`
  })
  const target = join(TYPES, relative(SOURCES, path).replace(/\.ts$/, '.d.ts'))
  fs.mkdirSync(dirname(target), { recursive: true })
  fs.writeFileSync(target, path === entry ? PREAMBLE + text : text)
}
