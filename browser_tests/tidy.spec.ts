import { expect, test } from './fixtures'

test('tidy a selection, and then the graph', async ({ editor }) => {
  await editor.build(
    [
      ['EmptyImage', [700, 500]],
      ['ImageInvert', [400, 300]],
      ['SaveImage', [100, 100]],
    ],
    [
      [1, 0, 2, 'image'],
      [2, 0, 3, 'images'],
    ],
  )
  const prompt = await editor.prompt()
  const lefts = () => Promise.all([1, 2, 3].map((id) => editor.node(id, ({ pos }) => pos[0])))

  await editor.click(editor.title(1))
  await editor.click(editor.title(2), { keys: ['Shift'] })
  await editor.expectOneStep(async () => {
    await editor.press('t')
    await expect.poll(async () => (await lefts())[0]).toBe(400)
  })
  expect((await lefts())[1]).toBeGreaterThan(400)
  expect((await lefts())[2]).toBe(100)

  await editor.expectOneStep(async () => {
    await editor.mainMenu('Nodes', 'Tidy graph')
    await expect.poll(async () => (await lefts())[0]).toBe(100)
  })
  expect(await lefts()).toEqual((await lefts()).sort((a, b) => a - b))
  expect(await editor.prompt()).toEqual(prompt)
})
