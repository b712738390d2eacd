import type { Bisection } from '@/stores/nodes/packs'

/** The first step loads nothing, since the fault may not be a pack's at all. */
export const startBisection = (packs: string[]): Bisection => ({ suspects: packs, loaded: [] })

/** The next step, given whether the fault showed with the packs that were loaded. */
export function narrow({ suspects, loaded }: Bisection, showsFault: boolean): Bisection {
  const left = suspects.filter((pack) => loaded.includes(pack) === showsFault)
  return {
    suspects: left,
    loaded: left.slice(0, Math.floor(left.length / 2)),
    isOver: left.length < 2,
  }
}
