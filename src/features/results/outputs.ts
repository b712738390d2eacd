import { outputFiles, type OutputFile } from '@/api/outputFiles'
import type { NodeOutput } from '@/api/protocol'
import { kindOf } from '@/canvas/widgets'
import type { LGraphNode, Widget } from '@/graph'
import { useEditor } from '@/stores/editor'
import { t } from '@/stores/i18n'
import { useToasts } from '@/stores/toasts'
import { showPictures } from './pictures'
import { displayWidget, removeDisplayWidget } from './resultWidgets'

const PICTURE_FILE = /\.(a?png|jpe?g|webp|gif|avif|bmp|svg)$/i
const TEXT_HEIGHT = 44
const TEXT_WIDGET = '$$text-result'
const FILE_WIDGET = '$$file-result'

export function showText(node: LGraphNode, text: string): void {
  const widget: Widget = {
    name: TEXT_WIDGET,
    label: t('results.text'),
    type: 'customtext',
    options: { read_only: true },
  }
  displayWidget(node, widget, TEXT_HEIGHT).value = text
  useEditor().canvas.invalidateNode(node)
}

/** A result that is not a picture opens in the browser's own viewer. */
function showFileButton(node: LGraphNode, file: OutputFile | undefined): void {
  removeDisplayWidget(node, FILE_WIDGET)
  if (!file) return
  displayWidget(node, {
    name: FILE_WIDGET,
    type: 'button',
    label: t('results.openFile', { name: file.filename }),
    callback: () => void open(useEditor().api.viewURL(file), '_blank', 'noopener'),
  })
}

export function clearOutput(node: LGraphNode): void {
  removeDisplayWidget(node, TEXT_WIDGET)
  removeDisplayWidget(node, FILE_WIDGET)
  void showPictures(node, [])
}

const shownImages = new WeakMap<LGraphNode, unknown>()

export const isShown = (node: LGraphNode, { images }: NodeOutput): boolean =>
  shownImages.get(node) === images

export async function showOutput(node: LGraphNode, output: NodeOutput): Promise<void> {
  shownImages.set(node, output.images)
  // Extensions read the files from the node, and some put an accessor there.
  if (output.images) Reflect.set(node, 'images', output.images)
  if (node.widgets?.some((widget) => kindOf(widget).showsResults)) return
  const files = outputFiles(output)
  const isPicture = ({ filename }: OutputFile): boolean => PICTURE_FILE.test(filename)
  // A node that hears of its results shows text and media in its own way.
  if (!node.onExecuted) {
    if (output.text != null) showText(node, [output.text].flat().join('\n'))
    showFileButton(
      node,
      files.find((file) => !isPicture(file)),
    )
  }
  // A server reuses names once its files are deleted, so the browser's cache must not answer.
  const urls = files
    .filter(isPicture)
    .map((file) => `${useEditor().api.viewURL(file)}&shown=${Date.now()}`)
  const missing = urls.length && (await showPictures(node, urls))
  if (missing) {
    useToasts().add({
      severity: 'warn',
      summary: t('results.notLoaded', { node: node.getTitle() }),
      topic: 'result-missing',
    })
  }
}
