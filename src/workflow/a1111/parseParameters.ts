import { fault } from '../files/say'
import { isParameters } from './isParameters'
import { Settings } from './Settings'

const NEGATIVE_LABEL = /^[ \t]*Negative prompt:/m

export interface Parameters {
  positive: string
  negative: string
  settings: Settings
  /** Lines that extensions add after the settings. */
  trailingLines: string[]
}

export function parseParameters(text: string): Parameters {
  const lines = text.split(/\r\n|[\n\r\u2028\u2029]/)
  const settingsAt = lines.findLastIndex(isParameters)
  if (settingsAt < 0) throw fault('notParameters')
  const [positive, ...negative] = lines.slice(0, settingsAt).join('\n').split(NEGATIVE_LABEL)
  return {
    positive: positive.trim(),
    negative: negative.join('').trim(),
    settings: new Settings(lines[settingsAt]),
    trailingLines: lines.slice(settingsAt + 1).filter((line) => line.trim()),
  }
}
