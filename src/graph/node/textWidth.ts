const NARROW = /[ijlIft.,:;'!|()[\] ]/
const BROAD = /[A-Zmw@%]/
const FIRST_FULL_WIDTH_CODE = 0x2e80

const relativeWidth = (character: string): number => {
  if (character.charCodeAt(0) >= FIRST_FULL_WIDTH_CODE) return 1
  if (NARROW.test(character)) return 0.3
  return BROAD.test(character) ? 0.74 : 0.59
}
const ASCII_WIDTHS = Array.from({ length: 128 }, (_, code) =>
  relativeWidth(String.fromCharCode(code)),
)

/** An estimate that needs no browser, so that a node has the same size on every machine. */
export function textWidth(text: string, fontSize: number): number {
  let width = 0
  for (let index = 0; index < text.length; index++) {
    width += ASCII_WIDTHS[text.charCodeAt(index)] ?? relativeWidth(text[index])
  }
  return Math.ceil(width * fontSize)
}
