export const MEGABYTE = 2 ** 20

/** One text: a JSON or SVG file, pasted text, or one value embedded in a media file. */
export const MAX_TEXT_BYTES = 128 * MEGABYTE

/** One compressed value, once inflated. */
export const MAX_INFLATED_BYTES = 64 * MEGABYTE

/** All that is read and inflated from one file. Pixels, samples and weights are never read. */
export const MAX_METADATA_BYTES = 256 * MEGABYTE

/** Arrays and objects inside one another. Code that walks parsed JSON may rely on it to recurse. */
export const MAX_JSON_DEPTH = 256

/** In one JSON text. An empty object takes twenty times more room in memory than in the file. */
export const MAX_JSON_VALUES = 10_000_000
