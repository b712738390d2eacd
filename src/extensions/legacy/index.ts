/**
 * What node packs expect to find, beyond the editor's own objects. Importing this module installs
 * it: start-up does so when the server lists scripts, and so does each module URL.
 */
import { installComfyApi } from './comfyAPI'

installComfyApi()
