const HEADER_BYTES = 44
const SAMPLE_BYTES = 2

/** A 16-bit WAV file of channels whose samples go from -1 to 1. */
export function encodeWav(channels: Float32Array[], sampleRate: number): ArrayBuffer {
  const frameBytes = channels.length * SAMPLE_BYTES
  const dataBytes = channels[0].length * frameBytes
  const file = new DataView(new ArrayBuffer(HEADER_BYTES + dataBytes))
  new TextEncoder().encodeInto('RIFF....WAVEfmt ', new Uint8Array(file.buffer))
  new TextEncoder().encodeInto('data', new Uint8Array(file.buffer, 36))
  file.setUint32(4, file.byteLength - 8, true)
  file.setUint32(16, 16, true)
  file.setUint16(20, 1, true)
  file.setUint16(22, channels.length, true)
  file.setUint32(24, sampleRate, true)
  file.setUint32(28, sampleRate * frameBytes, true)
  file.setUint16(32, frameBytes, true)
  file.setUint16(34, SAMPLE_BYTES * 8, true)
  file.setUint32(40, dataBytes, true)
  channels.forEach((samples, channel) =>
    samples.forEach((sample, frame) => {
      const at = HEADER_BYTES + frame * frameBytes + channel * SAMPLE_BYTES
      file.setInt16(at, Math.round(Math.max(-1, Math.min(1, sample)) * 0x7fff), true)
    }),
  )
  return file.buffer
}
