import { parseJson } from '@/base/exactJson'
import { isOutOfRoom, roomNeeded } from '@/stores/storage/database'
import { isModified, type WorkflowDocument } from '@/stores/documents/documents'
import { useEditor } from '@/stores/editor'
import { t } from '@/stores/text/i18n'
import { useToasts } from '@/stores/shell/toasts'
import { useWorkflow } from '@/stores/documents/workflow'
import { downloadJson } from '@/ui/files'
import { thisWindow } from './adoption'
import { RECORD_FORMAT, type DraftDatabase, type PageRecord } from './DraftDatabase'
import { pageId } from '@/stores/storage/pages'

/** Leaves the write itself time to finish within a second of the edit. */
const DELAY_MS = 400
const RETRY_MS = 3000
const WARNING = 'drafts-failing'

/** Keeps the open documents in the database, and warns for as long as it cannot. */
export class DraftWriter {
  isFailing = false
  /** Records whose drafts are now open here. They go once this page's own are safe. */
  readonly superseded = new Set<PageRecord>()
  private readonly workflow = useWorkflow()
  /** By document key, the version that the database has. */
  private stored = new Map<string, object | undefined>()
  private timer?: number

  constructor(
    private readonly database: DraftDatabase,
    private readonly scope: string,
  ) {}

  /** Later calls do not put the write off, so steady typing is stored too. */
  writeSoon(delay = DELAY_MS): void {
    this.timer ??= window.setTimeout(() => void this.write(), delay)
  }

  /** Has the active document written even if only its view has changed. */
  touchActive(): void {
    if (this.stored.has(this.workflow.key)) this.stored.set(this.workflow.key, undefined)
  }

  async write(): Promise<void> {
    clearTimeout(this.timer)
    this.timer = undefined
    const { documents, textOf } = this.workflow
    if (documents.length === 0) return
    // The middle of a drag is no state to come back to.
    if (useEditor().canvas.input.gesture) return this.writeSoon()

    const before = this.stored
    const changed = documents.filter(({ key, version }) => before.get(key) !== version)
    this.stored = new Map(documents.map(({ key, version }) => [key, version]))
    const closedKeys = [...before.keys()].filter((key) => !this.stored.has(key))
    const superseded = [...this.superseded]
    try {
      const texts = new Map(changed.map((document) => [document.key, textOf(document)]))
      await this.database.write(this.record(documents), texts, closedKeys)
      for (const record of superseded) {
        await this.database.forget(record)
        this.superseded.delete(record)
      }
      this.isFailing = false
      useToasts().dismiss(WARNING)
    } catch (error) {
      for (const key of [...changed.map(({ key }) => key), ...closedKeys])
        this.stored.set(key, undefined)
      this.warn(error)
      this.writeSoon(RETRY_MS)
    }
  }

  private record(documents: readonly WorkflowDocument[]): PageRecord {
    return {
      format: RECORD_FORMAT,
      page: pageId,
      window: thisWindow.id,
      scope: this.scope,
      updatedAt: Date.now(),
      activeKey: this.workflow.key,
      tabs: documents.map((document) => {
        const { key, name, file, isDisposable } = document
        return { key, name, file, isDisposable, isModified: isModified(document) }
      }),
    }
  }

  private warn(error: unknown): void {
    if (this.isFailing) return
    this.isFailing = true
    console.warn(error)
    if (isOutOfRoom(error)) roomNeeded.emit()
    const downloadAll = (): void => {
      const { documents, active, textOf } = this.workflow
      for (const document of documents.filter((each) => each === active || isModified(each))) {
        downloadJson(parseJson(textOf(document)), document.name)
      }
    }
    useToasts().add({
      topic: WARNING,
      severity: 'warn',
      isLasting: true,
      summary: t('drafts.failing'),
      detail: t('drafts.failingHint'),
      action: { label: t('drafts.download'), run: downloadAll },
    })
  }
}
