import { execFileSync } from 'node:child_process'
import fs from 'node:fs'
import { join } from 'node:path'
import { beforeAll, describe, expect, test } from 'vitest'
import { PROJECT, startNode } from '@/cli/testing/weft'
import { isolate } from '@/library/testing/servers'
import { temporaryFolder } from '@/server/testing/harness'

isolate()

/** A project with a copy of the built package, and of its dependencies only those that are named. */
function consumer(files, dependencies = []) {
  const folder = temporaryFolder({ 'package.json': '{"type":"module"}', ...files })
  const modules = join(folder, 'node_modules')
  for (const name of ['package.json', 'lib']) {
    fs.cpSync(join(PROJECT, name), join(modules, 'weft', name), { recursive: true })
  }
  for (const name of dependencies) {
    fs.symlinkSync(join(PROJECT, 'node_modules', name), join(modules, name), 'junction')
  }
  return folder
}

test('converts, checks and runs a graph of its own in Node, without sharp', async () => {
  const script = `
    import { check, convert, LGraph, LGraphNode, LiteGraph } from 'weft'
    class Double extends LGraphNode {
      constructor() {
        super()
        this.addInput('in', 'number')
        this.addOutput('out', 'number')
      }
      onExecute() {
        this.result = (this.getInputData(0) ?? 1) * 2
        this.setOutputData(0, this.result)
      }
    }
    LiteGraph.registerNodeType('double', Double)
    const graph = new LGraph()
    const [first, second] = [0, 1].map(() => graph.add(LiteGraph.createNode('double')))
    first.connect(0, second, 0)
    graph.runStep()

    const saved = { nodes: [{ id: 1, type: 'PrimitiveInt', widgets_values: [7, 'fixed'] }] }
    console.log(second.result, (await convert(saved)).prompt[1].inputs, (await check(saved)).ok)`
  const cwd = consumer({ 'main.js': script }, ['hono'])
  expect(await startNode(['main.js'], { cwd }).ended).toEqual({
    code: 0,
    stdout: '4 { value: 7 } true\n',
    stderr: '',
  })
})

describe('a strict project with no other types installed', { timeout: 240_000 }, () => {
  beforeAll(
    () => void execFileSync(process.execPath, [join(PROJECT, 'scripts/types.mjs')]),
    240_000,
  )

  async function expectToCompile(files) {
    const compilerOptions = {
      strict: true,
      noEmit: true,
      checkJs: true,
      module: 'nodenext',
      types: [],
      lib: ['es2022'],
      skipDefaultLibCheck: true,
    }
    const cwd = consumer({ ...files, 'tsconfig.json': JSON.stringify({ compilerOptions }) })
    const tsc = join(PROJECT, 'node_modules/typescript/bin/tsc')
    expect(await startNode([tsc], { cwd }).ended).toMatchObject({ code: 0, stdout: '' })
  }

  test('accepts the types of the library', async () => {
    const source = `
    import { check, convert, LGraph, LiteGraph, run, type LGraphNode, type ProblemKind } from 'weft'
    const { prompt } = await convert('a.png', { set: { '3.seed': 1n } })
    const { workflow } = await convert(prompt, { to: 'workflow' })
    const node: LGraphNode | null = new LGraph(workflow).getNodeById(3) ?? LiteGraph.createNode('a')
    const kind: ProblemKind = (await check(workflow)).problems[0].kind
    const path: string = (await run(prompt, { onProgress: ({ fraction }) => fraction })).files[0].path
    // @ts-expect-error The types are not any.
    const wrong: number = prompt['3'].class_type
    // @ts-expect-error Nor are the model's.
    const alsoWrong: number = node!.title
    // @ts-expect-error Only the editor has this.
    node!.addDOMWidget`
    await expectToCompile({ 'main.ts': source })
  })

  test('accepts the sample extension, and refuses misuse of what it calls', async () => {
    const misuse = `
    import { app } from '../../scripts/app.js'
    const node = app.graph.nodes[0]
    // @ts-expect-error It takes an element.
    node.addDOMWidget('a', 'b', 'c')
    // @ts-expect-error The widget keeps the type of its element.
    node.addDOMWidget('a', 'b', document.createElement('div')).element.value
    // @ts-expect-error A setting needs an id.
    app.ui.settings.addSetting({ type: 'boolean' })
    // @ts-expect-error There is no such export.
    import { nothing } from '../../scripts/api.js'`
    const sample = fs.readFileSync(join(PROJECT, 'docs/examples/checklist/main.js'), 'utf8')
    await expectToCompile({ 'main.js': sample, 'misuse.ts': misuse })
  })
})
