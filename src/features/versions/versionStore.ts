import { defineStore } from 'pinia'
import { shallowRef } from 'vue'
import { Turns } from '@/base/turns'
import { createUuid } from '@/base/uuid'
import { storageScope } from '@/stores/storage/database'
import type { WorkflowDocument } from '@/stores/documents/documents'
import { t } from '@/stores/text/i18n'
import { useToasts } from '@/stores/shell/toasts'
import { useWorkflow } from '@/stores/documents/workflow'
import type { Outline } from '@/workflow/diff'
import { addVersion, deleteAbandoned, listVersions, updateVersions } from './database'
import type { Version } from './thinning'

const ENDS_IN_KEY = / [\da-f-]{36}$/

const subjectFor = (pathOrKey: string): string => `${storageScope()} ${pathOrKey}`

export const subjectOf = ({ file, key }: WorkflowDocument): string => subjectFor(file?.path ?? key)

/** Whether it is an unsaved tab, on this server, that is no longer open. */
const isOutOfReach = (subject: string): boolean =>
  subject.startsWith(subjectFor('')) &&
  ENDS_IN_KEY.test(subject) &&
  !useWorkflow().documents.some((document) => subjectOf(document) === subject)

export const useVersions = defineStore('versions', () => {
  /** Counts changes to the database, for lists to follow. */
  const revision = shallowRef(0)
  /** The version that the graph is being compared with. */
  const compared = shallowRef<{ version: Version; outline: Outline }>()
  const turns = new Turns()
  let hasMadeRoom = false

  /** Changes take turns, so that a version that is on its way is moved with the rest. */
  function change(work: () => Promise<void>): Promise<void> {
    return turns.take(work).then(
      () => void revision.value++,
      (error: unknown) =>
        useToasts().add({
          severity: 'warn',
          summary: t('versions.notKept'),
          detail: String(error),
          topic: 'versions',
          life: 6000,
        }),
    )
  }

  function keep(
    document: WorkflowDocument,
    text: string,
    reason: Version['reason'],
    name?: string,
  ): Promise<void> {
    const version: Version = {
      format: 1,
      id: createUuid(),
      subject: subjectOf(document),
      time: Date.now(),
      reason,
      name,
    }
    if (!hasMadeRoom) void change(() => deleteAbandoned(isOutOfReach))
    hasMadeRoom = true
    return change(() => addVersion(version, text))
  }

  function rename(version: Version, name: string): Promise<void> {
    return change(() => updateVersions([{ ...version, name: name.trim() || undefined }]))
  }

  /** Each is a file's path or a document's key. */
  function move(from: string, to: string): Promise<void> {
    return change(async () => {
      const versions = await listVersions(subjectFor(from))
      await updateVersions(versions.map((version) => ({ ...version, subject: subjectFor(to) })))
    })
  }

  return { revision, compared, keep, rename, move }
})
