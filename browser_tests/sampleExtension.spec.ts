/** The sample that `src/index.test.ts` checks against the published types does what they promise. */
import fs from 'node:fs'
import { expect, test } from './fixtures'

const sample = fs.readFileSync('docs/examples/checklist/main.js', 'utf8')
test.use({ scripts: { 'checklist/main.js': sample } })

test('the checklist reminds, lists and saves', async ({ editor, page }) => {
  await editor.build(
    [
      ['example/Check', [60, 80]],
      ['EmptyImage', [400, 80]],
      ['PreviewImage', [760, 80]],
    ],
    [[2, 0, 3, 'images']],
  )
  await editor.run()
  await expect(editor.toast('Not everything is ticked')).toBeVisible()

  await page.getByRole('button', { name: 'Checklist' }).click()
  await expect(page.getByRole('dialog').getByRole('listitem')).toHaveText(['Check'])
  await page.getByRole('dialog').getByRole('button', { name: 'Close' }).click()

  await page.getByRole('checkbox', { name: 'Done' }).check()
  await page.getByRole('button', { name: 'Checklist' }).click()
  await expect(page.getByRole('dialog')).toContainText('All done')
  expect((await editor.saved()).nodes[0].widgets_values).toEqual([true])
})
