/** The start of the line of settings. `Steps` comes first unless another program wrote the line. */
const SETTINGS_LINE =
  /^[ \t]*(?:Steps: ?\d+ *(?:,|$)|(?:Sampler|Seed|CFG scale|Size|Model): .*, Steps: ?\d)/m

/** Whether text is generation parameters as A1111 and Forge write them. */
export function isParameters(text: string): boolean {
  return SETTINGS_LINE.test(text)
}
