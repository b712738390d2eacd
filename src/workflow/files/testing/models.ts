import { join, le, type Texts, zeros } from './bytes'

export function glb(extras: Texts) {
  const json = join(JSON.stringify({ asset: { version: '2.0', extras } }), '  ')
  return join('glTF', le(2), le(28 + json.length), le(json.length), 'JSON', json, le(0), 'BIN\0')
}

export function safetensors(texts: Texts) {
  const tensor = { dtype: 'F32', shape: [1], data_offsets: [0, 4] }
  const header = join(JSON.stringify({ __metadata__: texts, latent_tensor: tensor }))
  return join(le(header.length, 8), header, zeros(4))
}
