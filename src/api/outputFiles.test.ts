import { expect, it } from 'vitest'
import { outputFiles } from './outputFiles'

it('finds files under any key, and nothing else', () => {
  const output = {
    images: [{ filename: 'a.png', subfolder: 's', type: 'temp', abs_path: '/srv/a.png' }, null],
    animated: [true],
    text: ['b.png'],
    gifs: [{ filename: 'c.mp4', format: 'video/h264-mp4' }],
    scene: { parts: [[{ filename: 'd.glb' }, { filename: 7 }]] },
  }
  expect(outputFiles(output)).toEqual([
    { key: 'images', filename: 'a.png', subfolder: 's', type: 'temp' },
    { key: 'gifs', filename: 'c.mp4', subfolder: '', type: 'output', format: 'video/h264-mp4' },
    { key: 'scene', filename: 'd.glb', subfolder: '', type: 'output' },
  ])
})

it.each([undefined, null, 'a.png', {}])('finds none in %j', (output) => {
  expect(outputFiles(output)).toEqual([])
})

it.each([
  ['preview3d_1f.glb', { filename: 'preview3d_1f.glb', subfolder: '', type: 'output' }],
  ['preview_splat_1f.spz', { filename: 'preview_splat_1f.spz', subfolder: '', type: 'temp' }],
  ['3d/cup.obj [input]', { filename: 'cup.obj', subfolder: '3d', type: 'input' }],
])('finds the model that a 3D preview names as %s', (path, file) => {
  expect(outputFiles({ result: [path, { zoom: 1 }, 'temp/bg.png'] })).toEqual([
    { ...file, key: 'result' },
  ])
})

it('takes no other text for a file', () => {
  expect(outputFiles({ result: ['done'], text: ['cup.glb'] })).toEqual([])
})
