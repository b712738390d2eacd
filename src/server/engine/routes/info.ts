import { freemem, totalmem } from 'node:os'
import { Hono } from 'hono'
import { engineDefinitions } from '../definitions'
import { FEATURES } from '../capabilities'
import type { PictureStore } from '../storage/PictureStore'
import { sendJson } from './json'

/** The release of ComfyUI whose protocol and nodes the engine follows. */
const COMFYUI_VERSION = '0.26.0'

/** The engine has no models, packs, templates or help pages, and one user. */
const FIXED = {
  '/features': FEATURES,
  '/users': { storage: 'server', migrated: true },
  '/embeddings': [],
  '/experiment/models': [],
  '/extensions': [],
  '/global_subgraphs': {},
  '/i18n': {},
  '/models': [],
  '/node_replacements': {},
  '/templates/index.json': [],
  '/workflow_templates': {},
}

function systemStats(): object {
  const [total, free] = [totalmem(), freemem()]
  return {
    system: {
      os: process.platform,
      ram_total: total,
      ram_free: free,
      comfyui_version: COMFYUI_VERSION,
      python_version: '',
      pytorch_version: '',
      embedded_python: false,
      argv: ['weft', '--engine'],
    },
    devices: [
      {
        name: 'Weft built-in engine',
        type: 'cpu',
        index: null,
        vram_total: total,
        vram_free: free,
        torch_vram_total: total,
        torch_vram_free: free,
      },
    ],
  }
}

export function infoRoutes(pictures: PictureStore): Hono {
  const routes = new Hono()
  for (const [path, answer] of Object.entries(FIXED)) routes.get(path, (c) => sendJson(c, answer))
  return routes
    .get('/docs/*', (c) => c.body(null, 204))
    .get('/system_stats', (c) => sendJson(c, systemStats()))
    .get('/object_info/:type?', async (c) => {
      const type = c.req.param('type')
      const all = Object.entries(engineDefinitions(await pictures.inputs()))
      return sendJson(c, Object.fromEntries(all.filter(([name]) => name === (type ?? name))))
    })
}
