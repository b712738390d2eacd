import type { Target } from '@/workflow/sweep/targets'

/** The node, with the id that tells it from its namesakes. */
export const placeOf = ({ key, node, input }: Target): string =>
  `${node.getTitle()} #${key.slice(0, -input.length - 1)}`
