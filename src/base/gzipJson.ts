import { parseJson, stringifyJson } from './exactJson'

export function gzipJson(value: unknown): Promise<Blob> {
  const text = new Blob([stringifyJson(value)]).stream()
  return new Response(text.pipeThrough(new CompressionStream('gzip'))).blob()
}

export async function gunzipJson(packed: Blob): Promise<unknown> {
  const text = new Response(packed.stream().pipeThrough(new DecompressionStream('gzip'))).text()
  return parseJson(await text)
}
