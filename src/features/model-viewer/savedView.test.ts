import fc from 'fast-check'
import { expect, it } from 'vitest'
import { readView, VIEW_PROPERTIES, writeView } from './savedView'

const defaults = {
  cameraType: 'perspective',
  fov: 35,
  showGrid: true,
  backgroundColor: '#282828',
  light: 3,
  upDirection: 'original',
  materialMode: 'original',
}
const pose = { position: { x: 1, y: 2, z: 3 }, target: { x: 0, y: 0, z: 0 }, zoom: 1 }

it('writes only what changed, and keeps what it does not show', () => {
  const properties = {
    'Camera Config': { cameraType: 'orthographic', fov: 75, state: { ...pose, more: 1 } },
    'Light Config': { intensity: 2, hdri: { enabled: true } },
    'Model Config': { materialMode: 'depth', showSkeleton: true },
  }
  const expected = structuredClone(properties)
  const view = readView(properties, defaults)
  expect(view).toMatchObject({ cameraType: 'orthographic', fov: 75, pose, light: 2 })
  writeView(properties, view, { ...view, light: 5, upDirection: '+z' })
  expected['Light Config'].intensity = 5
  expected['Model Config'].upDirection = '+z'
  expect(properties).toEqual(expected)
})

it('reads the camera of older files, and can forget it', () => {
  const properties = { 'Camera Info': pose }
  const view = readView(properties, defaults)
  expect(view.pose).toEqual(pose)
  writeView(properties, view, { ...view, pose: undefined })
  expect(readView(properties, defaults).pose).toBeUndefined()
})

it('makes a usable view of any properties', () => {
  const keys = fc.constantFrom('fov', 'state', 'gizmo', 'intensity', 'backgroundColor', 'animation')
  const group = fc.oneof(fc.jsonValue(), fc.dictionary(keys, fc.jsonValue()))
  fc.assert(
    fc.property(fc.dictionary(fc.constantFrom(...VIEW_PROPERTIES), group), (properties) => {
      const { fov, light, backgroundColor } = readView(properties, defaults)
      expect(fov > 0 && fov < 180 && Number.isFinite(light)).toBe(true)
      expect(backgroundColor).toMatch(/^#[\da-f]{6}$/i)
    }),
    { seed: 1 },
  )
})
