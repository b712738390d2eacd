import { expect, it } from 'vitest'
import { readAppData, resolveInput, resolveInputs } from '@/features/app-mode/appData'
import { editApp } from '@/features/app-mode/authoring'
import { LGraph } from '@/graph'
import { comboEntries } from '@/graph/widgets/Widget'
import { nodesOnPath, repairWorkflow } from '@/workflow'
import { checkGraph } from '@/workflow/check'
import { modelSources } from '@/workflow/fixes/modelSources'
import { matchesFor, relink } from '@/workflow/fixes/relink'
import { applyReplacement, readReplacements } from '@/workflow/fixes/replacements'
import { corpus, expectNone, open, promptOf } from './corpusSetup'
import { hasShared, readShared } from './shared'

const templates = [...corpus].filter(([path]) => path.startsWith('templates/'))

it.skipIf(!hasShared)(
  'opens templates quietly, and relinks their models where a server has moved them',
  async () => {
    const faults = []
    let relinked = 0
    for (const [path, contents] of templates) {
      const { graph, notes } = await open(contents)
      const losses = notes.filter(({ weight }) => !weight)
      faults.push(...losses.map(({ message }) => `${path} would interrupt: ${message}`))
      const missing = () => checkGraph(graph).filter(({ kind }) => kind === 'missing-model')
      const sourceOf = modelSources(graph)
      for (const problem of missing()) {
        const node = nodesOnPath(graph, problem.nodeId).at(-1)
        const widget = node.widgets.find(({ name }) => name === problem.input)
        const moved = `Mine\\${problem.value.toUpperCase().replaceAll('/', '\\')}`
        widget.options.values = [...new Set([...comboEntries(widget), moved])]
        const { names } = matchesFor(graph, problem)
        if (names[0] !== moved) faults.push(`${path}: ${problem.value} matched ${names[0]}`)
        relink(graph, problem, moved)
        relinked++
        if (!sourceOf(problem.value)?.link) faults.push(`${path}: ${problem.value} has no link`)
      }
      faults.push(
        ...missing().map(({ nodeId, value }) => `${path}: ${nodeId} still lacks ${value}`),
      )
    }
    expectNone(faults)
    expect(relinked).toBeGreaterThan(500)
  },
)

it.skipIf(!hasShared)('applies the server’s replacements to old nodes', async () => {
  const rules = readReplacements(
    JSON.parse(readShared('backend', 'responses', 'node_replacements.json')),
  )
  const old = { id: 1, type: 'Old', widgets_values: ['area', 2.5] }
  const graph = new LGraph(repairWorkflow({ nodes: [old] }).workflow)
  expect(applyReplacement(graph.nodes[0], rules.get('ImageScaleBy'))).toEqual([])
  expect((await promptOf(graph))[1].inputs).toEqual({
    resize_type: 'scale by multiplier',
    'resize_type.multiplier': 2.5,
    scale_method: 'area',
  })

  const loader = graph.add(graph.createNode({ id: 2, type: 'T2IAdapterLoader' }))
  loader.configure({ id: 2, type: 'T2IAdapterLoader', widgets_values: ['sketch.pth'] })
  applyReplacement(loader, rules.get('T2IAdapterLoader'))
  expect((await promptOf(graph))[2].inputs).toEqual({ control_net_name: 'sketch.pth' })
})

it.skipIf(!hasShared)(
  'finds the inputs of every app, and suggests forms that change no run',
  async () => {
    const faults = []
    for (const [path, contents] of templates) {
      const { graph } = await open(contents)
      const nodes = [graph, ...graph.subgraphs.values()].flatMap((each) => each.nodes)
      for (const entry of readAppData(graph).inputs) {
        const node = nodes.find(({ id }) => String(id) === String(entry[0]))
        if (node && !resolveInput(graph, entry)) faults.push(`${path}: ${entry} is not found`)
      }
      const problems = JSON.stringify(checkGraph(graph))
      editApp(graph)
      const { inputs } = readAppData(graph)
      if (
        !contents.workflow.extra?.linearData &&
        resolveInputs(graph, inputs).length < inputs.length
      )
        faults.push(`${path}: a suggested input is not found`)
      if (JSON.stringify(checkGraph(graph)) !== problems)
        faults.push(`${path}: its problems changed`)
    }
    expectNone(faults)
  },
)
