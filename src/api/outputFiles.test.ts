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
