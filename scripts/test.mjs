// Usage: test.mjs VITEST_PROJECT PLAYWRIGHT_PROJECT [FILE_FILTER…]
import { ensureBrowser } from './browser.mjs'
import { attemptTool } from './run.mjs'
import { COMMAND, EDITOR, ensureBuilt } from './setup.mjs'

const [vitestProject, playwrightProject, ...filters] = process.argv.slice(2)
// A filter usually matches the files of one runner only.
const filtered = (allowEmpty) => (filters.length > 0 ? [...filters, allowEmpty] : [])

ensureBuilt(EDITOR, COMMAND)
ensureBrowser()

const passed = [
  attemptTool('vitest', ['run', `--project=${vitestProject}`, ...filtered('--passWithNoTests')]),
  attemptTool('@playwright/test', [
    'test',
    `--project=${playwrightProject}`,
    ...filtered('--pass-with-no-tests'),
  ]),
]
process.exitCode = passed.every(Boolean) ? 0 : 1
