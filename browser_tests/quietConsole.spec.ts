import { expect, test } from './fixtures'
import { countOf, openWorkflow, rowOf, saved } from './fixtures/problems'
import { answer } from './fixtures/workspace'

test('a new user’s tour leaves the console clean', async ({ editor, page, weft }) => {
  const complaints = []
  page.on('console', (message) => {
    if (['error', 'warning'].includes(message.type()))
      complaints.push(`${message.text()} ${message.location().url}`)
  })
  await editor.goto(weft.url)
  const panels = page.getByRole('navigation', { name: 'Panels' })
  for (const name of ['Queue', 'Gallery', 'Sweeps', 'Nodes', 'Models', 'Versions', 'Workflows']) {
    await panels.getByRole('button', { name, exact: true }).click()
    await expect(page.getByRole('complementary', { name })).toBeVisible()
  }

  await editor.press('Control+s')
  await answer(editor, 'Save', 'first')
  await page.getByRole('treeitem', { name: 'first' }).click({ button: 'right' })
  await editor.choose('Bookmark')
  await expect(page.getByRole('treeitem', { name: 'first' })).toHaveCount(2)

  await Promise.all([
    page.waitForResponse('**/internal/logs/subscribe'),
    editor.mainMenu('Server', 'Server log'),
  ])
  const [accepted] = await Promise.all([
    page.waitForResponse((response) => response.request().postData()?.includes('class_type')),
    page.getByRole('button', { name: 'Run', exact: true }).click(),
  ])
  const { prompt_id } = await accepted.json()
  await expect(page.getByRole('log')).toContainText(`Job ${prompt_id} completed after`)

  await editor.build([['ImageBlur', [60, 100]]])
  await editor.click(editor.title(1))
  await editor.press('F1')
  await expect(page.getByRole('article')).toContainText('blur_radius')

  await openWorkflow(page, { nodes: [saved(1, 'Loom')] })
  await countOf(page).click()
  await rowOf(page, 'Loom').getByText('How to install packs').click()
  await expect(page.getByRole('dialog')).toContainText('--enable-manager')
  expect(complaints).toEqual([])
})
