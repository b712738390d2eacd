/** The ways from a result back to work: its file, its workflow and its seed. */
import { expectOk } from '@/api/http'
import { extensionOf, LOADERS } from '@/api/mediaKind'
import { LiteGraph, type LGraphNode, type Point, type Widget } from '@/graph'
import { stringifyJson } from '@/base/exactJson'
import { numberOf } from '@/graph/widgets/numbers'
import { holdDocument } from '@/stores/documents/handle'
import { useDialogs } from '@/stores/shell/dialogs'
import { useEditor } from '@/stores/editor'
import { read, readSource } from '@/stores/results/gallery/database'
import { fetchFile, locate } from '@/stores/results/gallery/files'
import type { Result, Source } from '@/stores/results/gallery/records'
import { useResultViewer } from '@/stores/results/gallery/viewer'
import { t } from '@/stores/text/i18n'
import { freeSpot } from '@/stores/editing/placing'
import { useSelection } from '@/stores/editing/selection'
import { useToasts } from '@/stores/shell/toasts'
import { uploadOf, uploadTo, uploadToNewLoader } from '@/stores/uploads/uploads'
import { mayEdit } from '@/stores/editing/edit'
import { download } from '@/ui/files'
import { recipeOf } from './recipe'
import { applySeeds } from './seeds'
import { nameOf } from './wording'

const DOWNLOADS_UNASKED = 20

const stemOf = (name: string): string =>
  name.slice(0, name.length - extensionOf(name).length).replace(/\.$/, '')
const closeViewer = (): void => (useResultViewer().viewing = undefined)

/** Where the server no longer has a picture, this is the small copy, and the user is told so. */
async function fileOf(result: Result): Promise<File> {
  const { absence, original } = await locate(result)
  const name = result.file?.filename ?? `${nameOf(result)}.txt`
  if (!absence) {
    const blob = original ?? (await (await expectOk(fetchFile(result.file!))).blob())
    return new File([blob], name, { type: blob.type })
  }
  const reason = t(`gallery.absent.${absence}`, { name })
  const kept = result.kind === 'image' && (await read('pictures', result.id))
  if (!kept) throw new Error(reason)
  useToasts().add({
    severity: 'warn',
    topic: 'gallery-kept',
    summary: t('gallery.usedKept'),
    detail: reason,
  })
  return new File([kept], `${stemOf(name)}_small.${kept.type.split('/')[1]}`, { type: kept.type })
}

export async function downloadAll(results: readonly Result[]): Promise<void> {
  const count = results.length
  const question = { title: t('gallery.downloadTitle', { count }), action: t('gallery.download') }
  if (count > DOWNLOADS_UNASKED && !(await useDialogs().confirm(question))) return
  for (const result of results) {
    await fileOf(result).then(
      (file) => download(file, file.name),
      (error) => useToasts().fail(t('gallery.notDownloaded'), error),
    )
  }
}

async function sourceOf(result: Result): Promise<Source> {
  const source = await readSource(result)
  if (!source?.workflow && !Object.keys(source?.prompt ?? {}).length) {
    throw new Error(t('gallery.noSource'))
  }
  return source!
}

export async function openWorkflow(result: Result): Promise<void> {
  const source = await sourceOf(result)
  const name = result.workflowName ?? stemOf(nameOf(result))
  closeViewer()
  const text = stringifyJson(source.workflow ?? source.prompt)
  await useEditor().app.handleFile(new File([text], `${name}.json`))
}

export async function reuseSeed(result: Result): Promise<void> {
  if (!mayEdit()) return
  const handle = holdDocument()
  const { seeds } = recipeOf((await sourceOf(result)).prompt, result.nodeId)
  if (!seeds.length) throw new Error(t('gallery.noSeed'))
  const describe = (widget: Widget): string => `${widget.node?.getTitle()}: ${numberOf(widget)}`
  const lines = await handle.edit(({ rootGraph }) => applySeeds(rootGraph, seeds).map(describe), {
    needs: 'all',
  })
  if (!lines) return
  if (!lines.length) throw new Error(t('gallery.noSeedInput'))
  closeViewer()
  useToasts().add({
    topic: 'gallery-seed',
    severity: 'success',
    summary: t('gallery.seedSet'),
    lines,
    life: 5_000,
  })
}

export const hasLoader = ({ kind }: Result): boolean => Boolean(LOADERS[kind])

function inputFor(node: LGraphNode | null | undefined, { kind }: Result): Widget | undefined {
  return node?.widgets?.find((widget) => [kind, 'file'].includes(uploadOf(widget)?.kind ?? ''))
}

/** Gives the file to the node if that loads such files, and else to a new loader. */
export async function loadInto(
  result: Result,
  pos: Point = freeSpot(),
  node: LGraphNode | null | undefined = useSelection().nodes.at(0),
): Promise<void> {
  if (!mayEdit()) return
  const [type = '', widget] = [LOADERS[result.kind], inputFor(node, result)]
  if (!widget && !LiteGraph.getNodeType(type)) throw new Error(t('gallery.noLoader'))
  const handle = holdDocument()
  const file = fileOf(result).then((fetched) => {
    closeViewer()
    return fetched
  })
  if (node && widget) await uploadTo(node, widget, { name: nameOf(result), file })
  else await uploadToNewLoader(handle, type, pos, [await file])
}
