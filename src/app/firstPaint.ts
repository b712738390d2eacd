import { until } from '@vueuse/core'
import type { LGraphCanvas } from '@/canvas/LGraphCanvas'
import { useNodeDefs } from '@/stores/nodes/nodeDefs'
import { useWorkflow } from '@/stores/documents/workflow'

/** A pack, or storage, may hold the first workflow up for good. */
const PATIENCE_MS = 1000

async function firstGraph(): Promise<void> {
  await until(() => useNodeDefs().state).toBe('ready')
  await until(() => useWorkflow().documents.length).toBeTruthy({ timeout: PATIENCE_MS })
}

/** An empty canvas would be painted anew for each font and colour that arrives, and delay the graph. */
export async function hideCanvasUntilFirstGraph(
  canvas: LGraphCanvas,
  starting: Promise<void>,
): Promise<void> {
  canvas.pause_rendering = true
  canvas.canvas.style.opacity = '0'
  await Promise.race([firstGraph(), starting.catch(reportError)])
  canvas.pause_rendering = false
  canvas.canvas.style.opacity = ''
}
