import { build, COMMAND, EDITOR, ensureInstalled } from './setup.mjs'

ensureInstalled()
build(EDITOR)
build(COMMAND)
