import { expect, test } from '@playwright/test'
import { Editor } from '../browser_tests/fixtures/Editor'
import { startReplayServer } from './replayServer'
import { hasShared, NO_SHARED, readShared } from './shared'

test.skip(!hasShared, NO_SHARED)

const VIEWPORT = { width: 2600, height: 1800 }
const ZOOM = 0.6
const FIELD_TYPES = ['INT', 'FLOAT', 'STRING', 'BOOLEAN', 'COMBO', 'COMFY_DYNAMICCOMBO_V3']
const SOCKET_TYPES = ['*', 'COMFY_MATCHTYPE_V3', 'COMFY_AUTOGROW_V3']

const definitions = hasShared ? JSON.parse(readShared('backend/responses/object_info.json')) : {}
const typesIn = (type) => (Array.isArray(type) ? ['COMBO'] : type.split(','))
const produced = new Set(
  Object.values(definitions).flatMap(({ output }) => output.flatMap(typesIn)),
)

/** What the definition alone says that an input needs: a `field`, an `editor` or a `socket`. */
function needOf([type, options = {}]) {
  const types = typesIn(options.widgetType ?? type)
  if (options.forceInput || SOCKET_TYPES.includes(types[0])) return 'socket'
  if (options.hidden) return 'value'
  if (types.length === 1 && FIELD_TYPES.includes(types[0])) return 'field'
  return options.socketless || !types.some((each) => produced.has(each)) ? 'editor' : 'socket'
}

const needs = Object.fromEntries(
  Object.entries(definitions).map(([type, { input }]) => [
    type,
    Object.entries({ ...input.required, ...input.optional }).map(([name, spec]) => [
      name,
      needOf(spec),
    ]),
  ]),
)

/** In the page: opens a workflow of as many of the types as fit on the screen, and counts them. */
async function showSome([types, zoom]) {
  const graph = new LGraph()
  const [right, bottom] = [(innerWidth - 100) / zoom, (innerHeight - 100) / zoom]
  let [x, y, columnWidth] = [20, 60, 0]
  for (const type of types) {
    const node = LiteGraph.createNode(type)
    const [width, height] = node.size
    if (y + height > bottom) [x, y, columnWidth] = [x + columnWidth + 20, 60, 0]
    if (x + width > right) break
    graph.add(Object.assign(node, { pos: [x, y] }))
    ;[y, columnWidth] = [y + height + 50, Math.max(columnWidth, width)]
  }
  app.graph.configure(graph.serialize())
  app.canvas.ds.set(zoom, [0, 0])
  app.canvas.draw(true, true)
  return graph.nodes.length
}

/** In the page: the inputs that cannot be set as they need to be. */
function lacking(needs) {
  const editors = [...document.querySelectorAll('[data-editor]:has(*)')]
  function liesOn(node, element) {
    const [x, y, width, height] = app.canvas.toClientRect(node.boundingRect)
    const box = element.getBoundingClientRect()
    return box.x > x && box.right < x + width && box.y > y && box.bottom < y + height
  }
  function isMet(node, name, need) {
    const widget = node.widgets?.find((each) => each.name === name)
    if (need === 'socket') return node.inputs.some((input) => input.name.split('.')[0] === name)
    if (need === 'value' || !widget) return widget !== undefined
    if (!app.canvas.visible_nodes.includes(node) || !(widget.computedHeight > 0)) return false
    if (need === 'editor' && widget.type !== 'color')
      return editors.some((each) => each.dataset.editor === name && liesOn(node, each))
    const control = `[data-widget="${CSS.escape(name)}"], textarea`
    return (
      !LiteGraph.vueNodesMode ||
      document.querySelector(`[data-node-id="${node.id}"] :is(${control})`)
    )
  }
  return app.graph.nodes.flatMap((node) =>
    needs[node.type]
      .filter(([name, need]) => !isMet(node, name, need))
      .map(([name, need]) => `${node.type}.${name} has no ${need}`),
  )
}

/** In the page: the workflow's nodes as they are saved, before and after it is opened again. */
async function reopen() {
  const saved = () => JSON.parse(JSON.stringify(app.graph.serialize()))
  const before = saved()
  await app.loadGraphData(structuredClone(before))
  return [before.nodes, saved().nodes]
}

for (const vueNodes of [false, true]) {
  test(`every node type is drawn whole, saved and reopened, as ${vueNodes ? 'Vue' : 'canvas'} nodes`, async ({
    page,
  }) => {
    test.slow()
    const settings = {
      'Comfy.VueNodes.Enabled': vueNodes,
      'Comfy.Node.AlwaysShowAdvancedWidgets': true,
    }
    const server = await startReplayServer({ recording: 'sample', staticDir: 'dist', settings })
    const errors = []
    page.on('pageerror', (error) => errors.push(error.stack))
    page.on('console', (message) => {
      // A recording has none of the files that loaders name.
      const isFault = message.type() === 'error' && !message.text().includes('404')
      if (isFault) errors.push(message.text())
    })
    try {
      await page.setViewportSize(VIEWPORT)
      await new Editor(page).goto(server.url)
      const waiting = Object.keys(definitions)
      while (waiting.length) {
        const shown = waiting.splice(0, await page.evaluate(showSome, [waiting, ZOOM]))
        expect(shown).not.toEqual([])
        const theirs = Object.fromEntries(shown.map((type) => [type, needs[type]]))
        await expect.poll(() => page.evaluate(lacking, theirs)).toEqual([])
        const [before, after] = await page.evaluate(reopen)
        expect(after).toEqual(before)
        expect(after.map(({ type }) => type)).toEqual(shown)
      }
      expect(errors).toEqual([])
    } finally {
      await server.close()
    }
  })
}
