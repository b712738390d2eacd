import { expect, test } from './fixtures'
import { expectAccessibleInBothThemes } from './fixtures/accessibility'
import { mockManager } from './fixtures/manager'
import { countOf, openWorkflow, rowOf, saved } from './fixtures/problems'

test('missing nodes lead to their packs, which are installed and loaded by a restart', async ({
  editor,
  page,
  weft,
}) => {
  const manager = await mockManager(page)
  const button = (name: string) =>
    page.getByRole('dialog').getByRole('button', { name, exact: true })
  const types = ['Loom', 'Guard Dog', 'Sleeper', 'Cracked', 'Stray', 'Nobody']
  await editor.goto(weft.url)
  await openWorkflow(page, { nodes: types.map((type, index) => saved(index + 1, type)) })
  await expect(countOf(page)).toHaveText('6')
  expect(manager.requests).toEqual([])

  manager.mode = 'off'
  await countOf(page).click()
  await rowOf(page, 'Loom').getByText('How to install packs').click()
  await expect(page.getByRole('dialog')).toContainText('python main.py --enable-manager')
  // The panel has asked, and the dialog asks again. Its answer must come before the next change.
  await expect.poll(() => manager.requests).toEqual(['/manager/version', '/manager/version'])
  manager.mode = 'legacy'
  await button('Try again').click()
  await expect(page.getByRole('dialog')).toContainText('without --enable-manager-legacy-ui')
  manager.mode = 'on'
  await button('Try again').click()
  await button('Update').click()
  await expect(page.getByRole('dialog')).toContainText('“Broken” needed no change')
  await page.getByRole('searchbox').fill('loom')
  await expect(page.getByRole('dialog').getByRole('listitem')).toHaveText([/^Loom Nodes/])
  await expectAccessibleInBothThemes(page, '[role=dialog]')
  await button('Close').click()

  await expect(rowOf(page, 'Cracked')).toContainText("failed to load: No module named 'warp'")
  await expect(rowOf(page, 'Nobody')).toContainText('knows of no pack')
  await expect(rowOf(page, 'Stray').getByRole('link')).toHaveAttribute('href', /ada\/stray$/)
  manager.isOffline = true
  await rowOf(page, 'Sleeper').getByRole('button', { name: 'Enable' }).click()
  await expect(editor.toast('“Dormant” was not enabled')).toContainText('.disabled')
  manager.isOffline = false
  await rowOf(page, 'Sleeper').getByRole('button', { name: 'Enable' }).click()
  await expect(rowOf(page, 'Sleeper')).toContainText('loads at the next start')

  await rowOf(page, 'Guard Dog').getByText('Install…').click()
  await button('Install').click()
  await expect(editor.toast('“Guarded” was not installed')).toContainText('security_level')
  await rowOf(page, 'Loom').getByText('Install…').click()
  await button('Cancel').click()
  expect(manager.tasks).toHaveLength(4)
  await rowOf(page, 'Loom').getByText('Install…').click()
  await button('Install').click()
  await expect(rowOf(page, 'Loom')).toContainText('loads at the next start')
  expect(manager.tasks.map(({ kind, params }) => [kind, params])).toMatchObject([
    ['update', { node_name: 'broken-pack', node_ver: '1.0.0' }],
    ['enable', { cnr_id: 'dormant-pack' }],
    ['enable', { cnr_id: 'dormant-pack' }],
    ['install', { id: 'guarded-pack' }],
    ['install', { id: 'loom-pack', selected_version: 'latest' }],
  ])

  const restart = async () => {
    await rowOf(page, 'Loom').getByText('Restart the server').click()
    await button('Restart').click()
  }
  manager.mayRestart = false
  await restart()
  await expect(editor.toast('The server was not restarted')).toContainText('by hand')
  manager.mayRestart = true
  const Loom = { name: 'Loom', input: {}, output: [] }
  await page.route('**/api/object_info', (route) => route.fulfill({ json: { Loom } }))
  await Promise.all([page.waitForEvent('load'), restart()])
  await expect(countOf(page)).toHaveText('5')
  expect(await editor.types()).toEqual(types.toSorted())
})
