import { isRecord } from '@/base/exactJson'
import { littleEndian } from '../bytes'
import type { ByteSource } from '../ByteSource'
import { decode } from '../encoding'
import { readJson } from '../json'
import type { Tag } from '../tags'
import { membersAsTags } from './members'

/** Models and `.latent` files: a length, a JSON header, and then the tensors. */
export async function* readSafetensors(source: ByteSource): AsyncGenerator<Tag> {
  const length = littleEndian(await source.read(0, 8))
  const header = readJson(decode(await source.read(8, length)))
  if (isRecord(header)) yield* membersAsTags(header.__metadata__)
}
