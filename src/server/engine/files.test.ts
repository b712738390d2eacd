import fs from 'node:fs'
import { join } from 'node:path'
import sharp from 'sharp'
import { describe, expect, test, vi } from 'vitest'
import { node, pixelsOf, png, rawRequest, startEngine, temporaryFolder } from '../testing/harness'
import { createEngine } from './engine'

const picturesOf = async (engine) =>
  (await engine.json('object_info/LoadImage')).LoadImage.input.required.image[0]
const showing = (image) => ({
  1: node('LoadImage', { image }),
  2: node('PreviewImage', { images: ['1', 0] }),
  3: node('MaskPreview', { mask: ['1', 1] }),
})

describe('a data folder', () => {
  test('starts with a sample picture', async () => {
    const engine = await startEngine({})
    expect(await picturesOf(engine)).toEqual(['example.png'])
    const sample = await pixelsOf(await engine.view({ filename: 'example.png', type: 'input' }))
    expect(sample).toMatchObject({ width: 768, height: 512 })
    expect(sample.at(486, 200)[0]).toBeGreaterThan(sample.at(0, 0)[0] + 150)
  })

  test("loses the engine's old previews, and nothing else", async () => {
    const old = ['temp/Weft_temp_00aaff_00001_.png', 'temp/mine.png']
    const files = ['input/example.png', 'temp/Weft_temp_00aaff_00002_.png', ...old]
    const data = temporaryFolder(Object.fromEntries(files.map((name) => [name, 'mine'])))
    for (const name of old) fs.utimesSync(join(data, name), 0, 0)
    await createEngine(data)
    expect(fs.readdirSync(join(data, 'temp')).sort()).toEqual([
      'Weft_temp_00aaff_00002_.png',
      'mine.png',
    ])
    expect(fs.readFileSync(join(data, 'input/example.png'), 'utf8')).toBe('mine')
  })

  test('is never left, by dots, a full path or a link', async () => {
    const engine = await startEngine()
    const outside = temporaryFolder({ 'secret.txt': 'secret' })
    const up = `../../../${outside.split(/[\\/]/).at(-1)}`
    for (const area of ['input', 'user/default'])
      fs.symlinkSync(outside, join(engine.data, area, 'link'), 'junction')
    await engine.post('userdata/mine.txt', 'mine')

    for (const folder of [up, up.slice(3), outside, 'link']) {
      const secret = encodeURIComponent(`${folder}/secret.txt`)
      const answers = await Promise.all([
        engine.get(`view?type=input&filename=${secret}`),
        engine.get(`view?type=input&filename=secret.txt&subfolder=${folder}`),
        engine.upload('new.png', 'x', { subfolder: folder }),
        engine.get(`userdata?dir=${folder}`),
        engine.get(`v2/userdata?path=${folder}`),
        engine.get(`userdata/${secret}`),
        engine.get(`userdata/${secret}`, { method: 'DELETE' }),
        engine.post(`userdata/${secret}`, 'changed'),
        engine.post(`userdata/mine.txt/move/${secret}`),
        engine.post(`userdata/${secret}/move/taken.txt`),
      ])
      expect(answers.map(({ status }) => status)).toEqual(answers.map(() => 403))
    }
    expect(fs.readdirSync(outside)).toEqual(['secret.txt'])
    expect((await engine.get('view?type=user&filename=mine.txt')).status).toBe(400)
    expect((await engine.get('view?filename=a%00.png')).status).toBe(400)
  })

  test('takes no request over 100 MiB', async () => {
    const { url } = await startEngine()
    const headers = { 'content-length': 100 * 2 ** 20 + 1 }
    expect(await rawRequest(url, '/api/upload/image', { method: 'POST', headers })).toMatchObject({
      status: 413,
      text: expect.stringContaining('100 MiB'),
    })
  })
})

describe('uploads', () => {
  test('of one name never replace each other, even at the same moment', async () => {
    const engine = await startEngine()
    const answers = await Promise.all(
      ['a', 'b', 'c'].map((bytes) => engine.upload('猫 1.png', bytes)),
    )
    const names = await Promise.all(answers.map(async (answer) => (await answer.json()).name))
    const contents = await Promise.all(
      names.map((filename) => engine.view({ filename, type: 'input' })),
    )
    expect(contents.map(String)).toEqual(['a', 'b', 'c'])
    expect(await picturesOf(engine)).toEqual([
      'example.png',
      '猫 1 (1).png',
      '猫 1 (2).png',
      '猫 1.png',
    ])
  })

  test('are served in a sandbox, whole, in ranges or as user data', async () => {
    const engine = await startEngine()
    const page = '<svg xmlns="http://www.w3.org/2000/svg"><script>alert(1)</script></svg>'
    await engine.upload('a.svg', page)
    await engine.post('userdata/a.html', page)
    const part = await engine.get('view?filename=a.svg&type=input', {
      headers: { range: 'bytes=1-3' },
    })
    expect(await part.text()).toBe('svg')
    for (const { ok, headers } of [
      part,
      await engine.get('view?filename=a.svg [input]'),
      await engine.get('userdata/a.html'),
    ]) {
      expect(ok).toBe(true)
      expect(headers.get('content-security-policy')).toMatch(/^sandbox;/)
      expect(headers.get('x-content-type-options')).toBe('nosniff')
    }
  })

  test('of a mask give a picture its transparency, which can be viewed and loaded', async () => {
    const engine = await startEngine()
    const fields = {
      subfolder: 'clipspace',
      original_ref: '{"filename":"example.png","type":"input"}',
    }
    const upload = async (side) =>
      engine.upload(
        'm.png',
        await png(side, side, { r: 9, g: 9, b: 9, alpha: 0.2 }),
        fields,
        'upload/mask',
      )
    expect((await upload(5)).status).toBe(400)
    await upload(4)

    const corner = async (file) => (await pixelsOf(await engine.view(file))).at(0, 0)
    const file = { filename: 'm.png', subfolder: 'clipspace', type: 'input' }
    expect(await corner(file)).toEqual([10, 20, 30, 51])
    expect(await corner({ ...file, channel: 'rgb' })).toEqual([10, 20, 30])
    expect(await corner({ ...file, channel: 'a' })).toEqual([0, 0, 0, 51])
    const { outputs } = await engine.run(showing('clipspace/m.png [input]'))
    expect(await corner(outputs[3].images[0])).toEqual([204, 204, 204])
  })

  test('load upright, in colour and with every frame', async () => {
    const engine = await startEngine()
    const [red, blue] = await Promise.all([png(6, 2, 'red'), png(6, 2, 'blue')])
    await engine.upload(
      'turned.jpg',
      await sharp(red).withMetadata({ orientation: 6 }).jpeg().toBuffer(),
    )
    await engine.upload(
      'grey.png',
      await sharp(await png(1, 1, '#808080'))
        .toColourspace('grey16')
        .png()
        .toBuffer(),
    )
    await engine.upload(
      'moving.gif',
      await sharp([red, blue], { join: { animated: true } })
        .gif()
        .toBuffer(),
    )
    async function load(name) {
      const { images } = (await engine.run(showing(name))).outputs[2]
      return Promise.all(images.map(async (file) => pixelsOf(await engine.view(file))))
    }
    expect(await load('turned.jpg')).toMatchObject([{ width: 2, height: 6 }])
    expect((await load('grey.png'))[0].at(0, 0)).toEqual([128, 128, 128])
    expect((await load('moving.gif')).map((frame) => frame.at(5, 1))).toEqual([
      [255, 0, 0],
      [0, 0, 255],
    ])
  })
})

describe('user data', () => {
  test('is written, listed, moved and deleted, and kept when asked', async () => {
    const engine = await startEngine()
    const path = (name) => `userdata/${encodeURIComponent(`workflows/${name}`)}`
    const saves = await Promise.all(
      ['1', '2'].map((body) => engine.post(`${path('100%.json')}?overwrite=false`, body)),
    )
    expect(saves.map(({ status }) => status).sort()).toEqual([200, 409])
    await engine.post(path('b.json'), '"b"')
    expect(
      (await engine.post(`${path('b.json')}/move/workflows%2F100%25.json?overwrite=false`)).status,
    ).toBe(409)
    await engine.post(`${path('b.json')}/move/workflows%2Fsub%2Fc.json`)

    expect(await engine.json('userdata?dir=workflows')).toEqual(['100%.json'])
    expect(await engine.json('userdata?dir=workflows&recurse=true')).toEqual([
      '100%.json',
      'sub/c.json',
    ])
    expect(await engine.json(path('sub/c.json'))).toBe('b')
    expect((await engine.post(path('sub'), 'x')).status).toBe(409)
    expect((await engine.get(path('100%.json'), { method: 'DELETE' })).status).toBe(204)
    expect(fs.readdirSync(join(engine.data, 'user/default/workflows'))).toEqual(['sub'])
  })

  test('keeps every setting of many that change at once', async () => {
    const engine = await startEngine()
    const ids = ['a', 'b', 'c', '__proto__']
    await Promise.all([
      ...ids.map((id) => engine.post(`settings/${id}`, [id])),
      engine.post('settings', { d: ['d'] }),
    ])
    expect(new Map(Object.entries(await engine.json('settings')))).toEqual(
      new Map([...ids, 'd'].map((id) => [id, [id]])),
    )
    expect(await engine.json('settings/toString')).toBeNull()
  })

  test('sets damaged settings aside instead of overwriting them', async () => {
    const engine = await startEngine()
    const log = vi.spyOn(console, 'error').mockImplementationOnce(() => {})
    const folder = join(engine.data, 'user/default')
    fs.writeFileSync(join(folder, 'comfy.settings.json'), '{"a": 1,')
    await engine.post('settings/b', 2)
    expect(await engine.json('settings')).toEqual({ b: 2 })
    const aside = fs.readdirSync(folder).find((name) => name.includes('damaged'))
    expect(fs.readFileSync(join(folder, aside), 'utf8')).toBe('{"a": 1,')
    expect(log).toHaveBeenCalledWith(expect.stringContaining(aside))
  })
})

test('a new data folder has the folders that the editor lists', async () => {
  const engine = await startEngine()
  for (const folder of ['workflows', 'subgraphs'])
    expect(await engine.json(`userdata?dir=${folder}`)).toEqual([])
})
