/**
 * What node packs expect to find, beyond the editor's own objects. Importing this module installs
 * it: start-up does so when the server lists scripts, and so does each module URL.
 */
import { installApiMembers } from './apiMembers'
import { installAppMembers } from './appMembers'
import { installClipspace } from './clipspace'
import { installComfyApi } from './comfyAPI'
import { defineCoreSettings } from './coreSettings'
import { installNodeQuirks } from './nodeQuirks'
import { installPage } from './page'
import { nameStackFrames } from './stackTraces'

defineCoreSettings()
installApiMembers()
installAppMembers()
installNodeQuirks()
installPage()
installClipspace()
installComfyApi()
nameStackFrames()
