import jsonata from 'jsonata'

const compiled = new Map<string, jsonata.Expression>()

/** The expression's result as plain data, or nothing if it fails. */
export async function evaluate(source: string, inputs: object): Promise<unknown> {
  try {
    if (!compiled.has(source)) compiled.set(source, jsonata(source))
    return JSON.parse(JSON.stringify(await compiled.get(source)!.evaluate(inputs)))
  } catch {
    return undefined
  }
}
