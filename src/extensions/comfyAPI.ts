import { ComfyApi } from '@/api/ComfyApi'
import { PromptRejectedError } from '@/api/errors'
import type { App } from '@/app/hooks/Extension'
import { shared } from './clipspace/clipspace'
import { ClipspaceDialog } from './clipspace/ClipspaceDialog'
import { api, app } from './editor'
import * as domWidget from './litegraph/domWidget'
import { ChangeTracker } from '@/app/ChangeTracker'
import * as defaultGraph from './modules/defaultGraph'
import * as groupNode from './modules/groupNode'
import { importA1111, readAsTexts, readParsed } from './modules/metadata'
import * as utils from './modules/utils'
import * as widgetInputs from './modules/widgetInputs'
import * as widgets from './modules/widgets'
import { ComfyAppMenu } from './page/ComfyAppMenu'
import { ComfySettingsDialog } from './settingsApi'
import { ComfyButton, ComfyButtonGroup, ComfySplitButton } from './ui/buttons'
import { ComfyPopup } from './ui/ComfyPopup'
import { ComfyAsyncDialog, ComfyDialog } from './ui/dialogs'
import { DraggableList } from './ui/DraggableList'
import { $el, applyClasses, prop, toggleElement } from './ui/element'
import * as imagePreview from './ui/imagePreview'
import { toggleSwitch } from './ui/toggleSwitch'

const sanitizeNodeName = (name: unknown): string => String(name).replace(/[&<>"'`=]/g, '')

const metadata = {
  avif: { getFromAvifFile: readAsTexts },
  ebml: { getFromWebmFile: readParsed },
  flac: { getFromFlacBuffer: readAsTexts, getFromFlacFile: readAsTexts },
  gltf: { getGltfBinaryMetadata: readParsed },
  isobmff: { getFromIsobmffFile: readParsed },
  json: { getDataFromJSON: readParsed },
  mp3: { getMp3Metadata: readParsed },
  ogg: { getOggMetadata: readParsed },
  parser: { getWorkflowDataFromFile: readParsed },
  png: { getFromPngBuffer: readAsTexts, getFromPngFile: readAsTexts },
  svg: { getSvgMetadata: readParsed },
  pnginfo: {
    getAvifMetadata: readAsTexts,
    getFlacMetadata: readAsTexts,
    getLatentMetadata: readAsTexts,
    getPngMetadata: readAsTexts,
    getWebpMetadata: readAsTexts,
    importA1111,
  },
}

const components = {
  asyncDialog: { ComfyAsyncDialog },
  button: { ComfyButton },
  buttonGroup: { ComfyButtonGroup },
  dialog: { ComfyDialog },
  draggableList: { DraggableList },
  imagePreview: { ...imagePreview },
  index: { ComfyAppMenu },
  popup: { ComfyPopup },
  settings: { ComfySettingsDialog },
  splitButton: { ComfySplitButton },
  toggleSwitch: { toggleSwitch },
  ui: { $el, ComfyDialog },
}

/** By the file name of each module. `modules.json` has their URLs, and the names that they export. */
const comfyAPI = {
  ...metadata,
  ...components,
  api: { api, ComfyApi, PromptExecutionError: PromptRejectedError },
  app: {
    app: app as App,
    ComfyApp: shared,
    ANIM_PREVIEW_WIDGET: '$$comfy_animation_preview',
    sanitizeNodeName,
  },
  changeTracker: { ChangeTracker },
  clipspace: { ClipspaceDialog },
  defaultGraph: { ...defaultGraph },
  domWidget: { ...domWidget },
  groupNode: { ...groupNode },
  utils: { ...utils, $el, applyClasses, prop, toggleElement },
  widgetInputs: { ...widgetInputs },
  widgets: { ...widgets },
}

export type ComfyAPI = typeof comfyAPI

export function installComfyApi(): void {
  Object.assign(window, { comfyAPI })
}
