/** The model has one table of node types. Here each call of the library gets its own. */
import { AsyncLocalStorage } from 'node:async_hooks'
import { LiteGraph } from '@/graph'
import { registerNodeDefs, registerVirtualNodes } from '@/nodes'
import type { Definitions } from './types'

type Table = typeof LiteGraph.registered_node_types

const tableOfCall = new AsyncLocalStorage<Table>()
const tables = new WeakMap<Definitions, Table>()
let commonTable = LiteGraph.registered_node_types

Object.defineProperty(LiteGraph, 'registered_node_types', {
  get: () => tableOfCall.getStore() ?? commonTable,
  set: (table: Table) => (commonTable = table),
})

function tableOf(definitions: Definitions): Table {
  const known = tables.get(definitions)
  if (known) return known
  const table = Object.create(null) as Table
  tableOfCall.run(table, () => {
    registerNodeDefs(definitions.nodes)
    registerVirtualNodes()
  })
  tables.set(definitions, table)
  return table
}

/** `work` sees these types and no others, across its awaits. No other code sees them. */
export function withNodeTypes<T>(definitions: Definitions, work: () => T): T {
  return tableOfCall.run(tableOf(definitions), work)
}
