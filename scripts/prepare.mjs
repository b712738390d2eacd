// npm runs this before it packs, and when it installs from a git URL or in a clone.
import { COMMAND, EDITOR, ensureBuilt, TYPES } from './setup.mjs'

// When one of our own scripts is installing, it goes on to build just what it needs.
if (!process.env.WEFT_INSTALLING) ensureBuilt(EDITOR, COMMAND, TYPES)
