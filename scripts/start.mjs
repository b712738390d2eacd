import { COMMAND, EDITOR, ensureBuilt } from './setup.mjs'

ensureBuilt(EDITOR, COMMAND)
await import('../bin/weft.mjs')
