import fc from 'fast-check'
import { Sphere, Vector3 } from 'three'
import { expect, it } from 'vitest'
import { framed, showsWell } from './framing'

it('keeps a camera for a model of about the same size, and not for a far smaller one', () => {
  const place = fc.integer({ min: -1000, max: 1000 })
  const radius = fc.double({ min: 0.001, max: 1000, noNaN: true })
  fc.assert(
    fc.property(place, radius, fc.integer({ min: 10, max: 100 }), (x, radius, fov) => {
      const sphere = (scale) => new Sphere(new Vector3(x, 0, 0), radius * scale)
      const pose = framed(sphere(1), fov, 1)
      expect([1, 1.5, 0.1].map((scale) => showsWell(pose, sphere(scale), fov))).toEqual([
        true,
        true,
        false,
      ])
    }),
    { seed: 1 },
  )
})
