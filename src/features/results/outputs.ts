import { mediaKindOf } from '@/api/mediaKind'
import { outputFiles } from '@/api/outputFiles'
import type { FileRef, NodeOutput } from '@/api/protocol'
import { kindOf } from '@/canvas/widgets'
import type { LGraphNode } from '@/graph'
import { nodeDefOf } from '@/nodes'
import { t } from '@/stores/text/i18n'
import { useToasts } from '@/stores/shell/toasts'
import { showMedia, stampedURL } from './media'
import { showPictures } from './pictures'
import { removeText, showText } from './texts'

const CORE_MODULE = /^(nodes$|comfy_)/

export function clearOutput(node: LGraphNode): void {
  removeText(node)
  showMedia(node, { files: [] })
  void showPictures(node, [])
}

const shownImages = new WeakMap<LGraphNode, unknown>()

export const isShown = (node: LGraphNode, { images }: NodeOutput): boolean =>
  shownImages.get(node) === images

const isPicture = (file: FileRef): boolean => mediaKindOf(file) === 'image'

export async function showOutput(node: LGraphNode, output: NodeOutput): Promise<void> {
  shownImages.set(node, output.images)
  // Extensions read the files from the node, and some put an accessor there.
  if (output.images) Reflect.set(node, 'images', output.images)
  if (node.widgets?.some((widget) => kindOf(widget).showsResults)) return
  const stamp = Date.now()
  // A pack's node that hears of its results shows them in its own way, but for those under `images`.
  const showsItsOwn = node.onExecuted && !CORE_MODULE.test(nodeDefOf(node)?.python_module ?? '')
  const files = outputFiles(output).filter(({ key }) => !showsItsOwn || key === 'images')
  const [pictures, others] = [files.filter(isPicture), files.filter((file) => !isPicture(file))]
  if (!showsItsOwn && output.text != null) showText(node, [output.text].flat().join('\n'))
  if (files.length === 0) return

  const staging = Array.isArray(output.result) ? output.result.slice(1) : undefined
  showMedia(node, { files: others, stamp, staging })
  if (pictures.length === 0 && others.length === 0) return
  const urls = pictures.map((file) => stampedURL(file, stamp))
  if (await showPictures(node, urls, [output.animated].flat().some(Boolean))) {
    useToasts().add({
      severity: 'warn',
      summary: t('results.notLoaded', { node: node.getTitle() }),
      topic: 'result-missing',
    })
  }
}
