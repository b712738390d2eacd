import type { LGraphCanvas } from '@/canvas/LGraphCanvas'
import { asList } from '@/api/untrusted'
import type { Subgraph, SubgraphNode } from '@/graph'
import { holdDocument } from '@/stores/documents/handle'
import { useDialogs } from '@/stores/shell/dialogs'
import { t } from '@/stores/text/i18n'
import { useToasts } from '@/stores/shell/toasts'
import { copyOf } from '@/workflow/editing/copying'
import { ALIASES, DESCRIPTION, blueprintOf } from './blueprintFiles'
import { listOwnBlueprints, storeBlueprint } from './blueprints'
import { storeTemplate } from './templates'

/** What some system refuses in a file's name, and `%`, which the server decodes. */
const UNFIT_FOR_FILES = /[\\/:*?"<>|%]|^\./

const checkGiven = (text: string): string | undefined =>
  text.trim() ? undefined : t('blueprints.nameNeeded')

const checkFileName = (text: string): string | undefined =>
  checkGiven(text) ?? (UNFIT_FOR_FILES.test(text.trim()) ? t('blueprints.nameUnfit') : undefined)

function tellSaved(name: string): void {
  const [summary, detail] = [t('blueprints.saved', { name }), t('blueprints.savedHint')]
  useToasts().add({ severity: 'success', summary, detail, life: 5000 })
}

async function mayWrite(name: string): Promise<boolean> {
  // Some file systems take names that differ only in case for the same file.
  const isTaken = (await listOwnBlueprints()).some(
    ({ title }) => title.toLowerCase() === name.toLowerCase(),
  )
  if (!isTaken) return true
  return useDialogs().confirm({
    title: t('blueprints.replaceTitle', { name }),
    message: t('blueprints.replaceMessage'),
    action: t('blueprints.replace'),
    isDestructive: true,
  })
}

export async function publish(instance: SubgraphNode, warns: boolean): Promise<void> {
  const fileNamed = blueprintOf(instance)
  const answer = await useDialogs().prompt({
    title: t('blueprints.publishTitle'),
    action: t('blueprints.save'),
    defaultValue: instance.getTitle(),
    check: checkFileName,
  })
  const name = answer?.trim()
  if (!name || (warns && !(await mayWrite(name)))) return
  await storeBlueprint(fileNamed(name), name)
  tellSaved(name)
}

export async function saveTemplate(canvas: LGraphCanvas): Promise<void> {
  const copy = copyOf(canvas.graph, canvas.selectedItems)
  const answer = await useDialogs().prompt({
    title: t('blueprints.templateTitle'),
    action: t('blueprints.save'),
    defaultValue: t('blueprints.unnamed'),
    check: checkGiven,
  })
  if (!answer) return
  await storeTemplate(copy, answer.trim())
  tellSaved(answer.trim())
}

/** Returns the function that sets one of the subgraph's details, in the tab that it is in now. */
function detailSetter({ id }: Subgraph, key: string): (value: unknown) => Promise<void> {
  const handle = holdDocument()
  return (value) =>
    handle.edit(({ subgraphs }) => {
      const subgraph = subgraphs.get(id)
      if (subgraph) subgraph.extra[key] = value
    })
}

export async function editDescription(subgraph: Subgraph): Promise<void> {
  const set = detailSetter(subgraph, DESCRIPTION)
  const text = await useDialogs().prompt({
    title: t('blueprints.descriptionTitle'),
    defaultValue: String(subgraph.extra[DESCRIPTION] ?? ''),
  })
  if (text !== null) await set(text.trim() || undefined)
}

export async function editAliases(subgraph: Subgraph): Promise<void> {
  const set = detailSetter(subgraph, ALIASES)
  const text = await useDialogs().prompt({
    title: t('blueprints.aliasesTitle'),
    message: t('blueprints.aliasesHint'),
    defaultValue: asList(subgraph.extra[ALIASES]).join(', '),
  })
  const aliases = text?.split(',').flatMap((alias) => alias.trim() || [])
  if (aliases) await set(aliases.length ? aliases : undefined)
}
