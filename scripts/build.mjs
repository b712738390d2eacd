import { build, COMMAND, EDITOR, ensureInstalled, TYPES } from './setup.mjs'

ensureInstalled()
build(EDITOR)
build(COMMAND)
build(TYPES)
