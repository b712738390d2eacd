// Writes the package's type declarations to lib/types: those that its two entries lead to.
import fs from 'node:fs'
import { basename, dirname, join, relative } from 'node:path'
import ts from 'typescript'
import { fail, inProject, readJson } from './run.mjs'

const [SOURCES, TYPES] = [inProject('src'), inProject('lib/types')]
const SPECIFIER = /(?<=\b(?:from |import\(|import |declare module )["'])(?:@\/|\.)[^"']*/g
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
/** What goes before the declarations of each entry. */
const entries = new Map([
  [join(SOURCES, 'index.ts'), PREAMBLE],
  [
    join(SOURCES, 'extensions/published.ts'),
    `${PREAMBLE}/// <reference path="./modules.d.ts" />\n`,
  ],
])
const program = ts.createProgram([...entries.keys()], options)

function declarationOf(path) {
  let text = ''
  const { diagnostics } = program.emit(
    program.getSourceFile(path),
    (_, written) => (text = written),
  )
  if (diagnostics.length) fail(ts.formatDiagnostics(diagnostics, ts.createCompilerHost(options)))
  return text
}

/** `addMembers` gives a core class the members of such a subclass, so its type gets them too. */
function mergeAdditions(text) {
  return text.replace(
    /^export declare class \w+Additions extends (\w+) (\{.*?^\})/gms,
    (_, core, body) => {
      const [, from] = new RegExp(`^import \\{.*\\b${core}\\b.*\\} from (.+);`, 'm').exec(text)
      return `declare module ${from} {\ninterface ${core} ${body}\n}`
    },
  )
}

/** Scripts import these by a relative URL, so each is declared by how its path ends. */
function moduleDeclarations() {
  return Object.entries(readJson('src/extensions/modules.json')).map(([url, names]) => {
    const part = `import('./comfyAPI.js').ComfyAPI['${basename(url, '.js')}']`
    const exported = names.map((name) => `  export const ${name}: ${part}['${name}']\n`)
    return `declare module '*/${url.replace(/^extensions\//, '')}' {\n${exported.join('')}}\n`
  })
}

function fileOf(specifier, importer) {
  const path = specifier.startsWith('@/')
    ? join(SOURCES, specifier.slice(2))
    : join(dirname(importer), specifier)
  return fs.existsSync(`${path}.ts`) ? `${path}.ts` : join(path, 'index.ts')
}

fs.rmSync(TYPES, { recursive: true, force: true })
const reached = new Set(entries.keys())
for (const path of reached) {
  // Consumers know no alias, and under Node's rules an import names its file in full.
  const text = mergeAdditions(declarationOf(path)).replace(SPECIFIER, (specifier) => {
    const imported = fileOf(specifier, path)
    reached.add(imported)
    const steps = relative(dirname(path), imported).replaceAll('\\', '/').replace(/\.ts$/, '.js')
    return steps.startsWith('.') ? steps : `./${steps}`
  })
  const target = join(TYPES, relative(SOURCES, path).replace(/\.ts$/, '.d.ts'))
  fs.mkdirSync(dirname(target), { recursive: true })
  fs.writeFileSync(target, (entries.get(path) ?? '') + text)
}
fs.writeFileSync(join(TYPES, 'extensions/modules.d.ts'), moduleDeclarations().join(''))
