import { expect, it } from 'vitest'
import { narrow, startBisection } from './bisection'

it('finds any one of forty packs, or none, in seven answers', () => {
  const packs = Array.from({ length: 40 }, (_, index) => `pack ${index}`)
  for (const culprit of [...packs, undefined]) {
    let step = startBisection(packs)
    for (let answers = 0; answers < 7 && !step.isOver; answers++) {
      step = narrow(step, culprit === undefined || step.loaded.includes(culprit))
    }
    expect(step.suspects).toEqual(culprit ? [culprit] : [])
  }
})
