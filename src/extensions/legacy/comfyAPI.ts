import { ComfyApi } from '@/api/ComfyApi'
import { addValueControlWidgets, ComfyWidgets } from '@/nodes'
import { ComfyApp } from '../app/ComfyApp'
import { api, app } from './editor'

/** By the file name of each module. `modules.json` has their URLs, and the names that they export. */
const comfyAPI = {
  api: { api, ComfyApi },
  app: { app, ComfyApp },
  widgets: { ComfyWidgets, addValueControlWidgets },
}

export function installComfyApi(): void {
  Object.assign(window, { comfyAPI })
}
