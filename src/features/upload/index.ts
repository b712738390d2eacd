import { nodeHost } from '@/nodes'
import { uploadOf, uploadTo } from '@/stores/uploads'
import { pickFile } from '@/ui/files'

export function install(): void {
  nodeHost.chooseFile = async (node, widget) => {
    const kind = uploadOf(widget)?.kind ?? 'file'
    const file = await pickFile(kind === 'file' ? '' : `${kind}/*`)
    if (file) await uploadTo(node, widget, file)
  }
}
