import { defineAsyncComponent, h } from 'vue'
import { EXTENSIONS } from '@/api/mediaKind'
import type { LGraphNode, Widget } from '@/graph'
import type { Upload } from '@/nodes'
import { useRegions } from '@/stores/shell/regions'
import { targetOf } from '@/stores/uploads/pendingUploads'
import { runningUploads } from '@/stores/uploads/uploadProgress'
import { fileRefOf, uploadAllTo, uploadOf, uploadResources } from '@/stores/uploads/uploads'
import { pickFiles } from '@/ui/files'

const UploadList = defineAsyncComponent(() => import('./UploadList.vue'))

/** A model is chosen together with its textures, which may be anything. */
function acceptedBy(kind: Upload['kind']): string {
  if (kind === 'file' || kind === 'model') return ''
  const own = [`${kind}/*`, ...EXTENSIONS[kind].map((extension) => `.${extension}`)]
  return [...own, ...(kind === 'audio' ? ['video/*'] : [])].join()
}

export async function chooseFile(node: LGraphNode, widget: Widget): Promise<void> {
  const [kind, target] = [uploadOf(widget)?.kind, targetOf(node, widget)]
  const files = await pickFiles(acceptedBy(kind ?? 'file'), kind === 'model')
  if (files.length) await uploadAllTo(node, widget, files, target)
}

export async function chooseResources(node: LGraphNode, widget: Widget): Promise<void> {
  const { filename, subfolder } = fileRefOf(String(widget.value))
  const besideModel = filename.includes('.') ? subfolder : undefined
  await uploadResources(node, widget, await pickFiles(), besideModel)
}

export function install(): void {
  useRegions().place('window', () => runningUploads.size > 0 && h(UploadList))
}
