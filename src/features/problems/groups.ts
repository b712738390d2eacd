import { defineStore } from 'pinia'
import { computed } from 'vue'
import { useProblems } from '@/stores/editing/problems'
import type { Problem, ProblemKind } from '@/workflow/check'

/** Problems with one cause, such as every use of one missing model. */
export interface Group extends Problem {
  key: string
  /** With the one that the group itself describes. */
  all: Problem[]
}

const keyOf = ({ kind, severity, nodeType, input, value, message }: Problem): string =>
  kind === 'missing-model' || kind === 'missing-file'
    ? JSON.stringify([kind, input, value])
    : JSON.stringify([severity, nodeType, message])

export function groupsOf(problems: readonly Problem[]): Group[] {
  const groups = new Map<string, Group>()
  for (const problem of problems) {
    const key = keyOf(problem)
    if (!groups.has(key)) groups.set(key, { ...problem, key, all: [] })
    groups.get(key)!.all.push(problem)
  }
  return [...groups.values()]
}

/** The problems as the panel lists and counts them. */
export const useGroups = defineStore('problemGroups', () => {
  const problems = useProblems()
  const all = computed(() => groupsOf(problems.found))
  const errors = computed(() => all.value.filter(({ severity }) => severity === 'error'))
  const doubts = computed(() => problems.notes?.filter(({ weight }) => weight !== 'harmless') ?? [])
  return {
    all,
    doubts,
    ofKind: (kind: ProblemKind): Group[] => all.value.filter((group) => group.kind === kind),
    errorCount: computed(() => errors.value.length + problems.serverFaults.length),
    warningCount: computed(() => all.value.length - errors.value.length + doubts.value.length),
  }
})
