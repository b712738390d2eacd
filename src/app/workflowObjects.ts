/** `extensionManager.workflow`: tabs and saved files, as the objects that extensions know. */
import { parseJson } from '@/base/exactJson'
import { isModified, type WorkflowDocument } from '@/stores/documents/documents'
import { useWorkflow } from '@/stores/documents/workflow'
import { nameOfPath, openWorkflowFile, WORKFLOWS_FOLDER } from '@/stores/documents/workflowFiles'
import { readUserFile } from '@/stores/documents/workflowFiles'
import { useEditor } from '@/stores/editor'
import { ChangeTracker } from './ChangeTracker'

const changeTracker = new ChangeTracker()
const files = () => useEditor().host.savedWorkflows

/** An open tab, or a saved file that may have none. */
class WorkflowObject {
  /** The file's text, once `load` has fetched it. */
  private fetched?: string

  constructor(private source: WorkflowDocument | string) {}

  private get document(): WorkflowDocument | undefined {
    const { source } = this
    return useWorkflow().documents.find((open) => open === source || open.file?.path === source)
  }

  private get filePath(): string | undefined {
    return typeof this.source === 'string' ? this.source : this.source.file?.path
  }

  get key(): string {
    return typeof this.source === 'string' ? this.source : this.source.key
  }

  get filename(): string {
    return typeof this.source === 'string' ? nameOfPath(this.source) : this.source.name
  }

  get suffix(): string {
    return 'json'
  }

  get fullFilename(): string {
    return `${this.filename}.json`
  }

  get path(): string {
    return this.filePath ?? WORKFLOWS_FOLDER + this.fullFilename
  }

  get directory(): string {
    return this.path.replace(/\/[^/]*$/, '')
  }

  get isOpen(): boolean {
    return this.document !== undefined
  }

  get isLoaded(): boolean {
    return this.content !== null
  }

  get isModified(): boolean {
    return this.document !== undefined && isModified(this.document)
  }

  get isPersisted(): boolean {
    return this.filePath !== undefined
  }

  get isTemporary(): boolean {
    return !this.isPersisted
  }

  get changeTracker(): ChangeTracker | null {
    return this.source === useWorkflow().active ? changeTracker : null
  }

  get content(): string | null {
    const { active, textOf } = useWorkflow()
    const document = this.source === active ? active : this.document
    return document ? textOf(document) : (this.fetched ?? null)
  }

  get activeState(): unknown {
    return parseJson(this.content ?? 'null')
  }

  /** Fetches the contents, and opens no tab. */
  async load(): Promise<this> {
    if (!this.isOpen && this.filePath) this.fetched = await readUserFile(this.filePath)
    return this
  }

  async open(): Promise<this> {
    if (this.document) await useWorkflow().activate(this.document)
    else if (this.filePath) await openWorkflowFile(this.filePath)
    return this
  }

  /** Asks first if there are unsaved edits. */
  async close(): Promise<void> {
    const { document } = this
    if (document && (await useEditor().host.confirmClose(document)))
      await useWorkflow().remove(document)
  }

  async save(): Promise<this> {
    if (this.document) await files().save(this.document)
    return this
  }

  /** Asks first if a file has that path. */
  async saveAs(path: string): Promise<this> {
    const { document } = await this.open()
    if (document) await files().saveAs(document, path)
    return this
  }

  async rename(path: string): Promise<this> {
    const { document, filePath } = this
    if (filePath) await files().move(filePath, path)
    else if (document) Object.assign(document, { name: nameOfPath(path), isDisposable: false })
    const hasMoved = typeof this.source === 'string' && (await readUserFile(this.source)) == null
    if (hasMoved) this.source = path
    return this
  }

  /** Asks first. A tab that shows the file stays open. */
  async delete(): Promise<void> {
    if (this.filePath) await files().remove(this.filePath)
  }
}

/** Extensions compare these by identity. */
const ofDocuments = new WeakMap<WorkflowDocument, WorkflowObject>()
const ofFiles = new Map<string, WorkflowObject>()

function objectOf(document: WorkflowDocument): WorkflowObject {
  if (!ofDocuments.has(document)) ofDocuments.set(document, new WorkflowObject(document))
  return ofDocuments.get(document)!
}

function objectAt(path: string): WorkflowObject {
  const open = useWorkflow().documents.find(({ file }) => file?.path === path)
  if (open) return objectOf(open)
  if (ofFiles.get(path)?.path !== path) ofFiles.set(path, new WorkflowObject(path))
  return ofFiles.get(path)!
}

export class WorkflowList {
  get activeWorkflow(): WorkflowObject {
    return objectOf(useWorkflow().active)
  }

  get openWorkflows(): WorkflowObject[] {
    return useWorkflow().documents.map(objectOf)
  }

  get modifiedWorkflows(): WorkflowObject[] {
    return this.openWorkflows.filter((workflow) => workflow.isModified)
  }

  get persistedWorkflows(): WorkflowObject[] {
    return files().listed().paths.map(objectAt)
  }

  get bookmarkedWorkflows(): WorkflowObject[] {
    return files().listed().bookmarks.map(objectAt)
  }

  get workflows(): WorkflowObject[] {
    return [...new Set([...this.persistedWorkflows, ...this.openWorkflows])]
  }

  getWorkflowByPath = (path: string): WorkflowObject | null =>
    this.workflows.find((workflow) => workflow.path === path) ?? null
  isActive = ({ path }: WorkflowObject): boolean => path === this.activeWorkflow.path
  isOpen = (workflow: WorkflowObject): boolean => workflow.isOpen
  syncWorkflows = (): Promise<void> => files().refresh()
  openWorkflow = (workflow: WorkflowObject): Promise<WorkflowObject> => workflow.open()
  closeWorkflow = (workflow: WorkflowObject): Promise<void> => workflow.close()
  saveWorkflow = (workflow: WorkflowObject): Promise<WorkflowObject> => workflow.save()
  renameWorkflow = (workflow: WorkflowObject, path: string): Promise<WorkflowObject> =>
    workflow.rename(path)
  deleteWorkflow = (workflow: WorkflowObject): Promise<void> => workflow.delete()
}
