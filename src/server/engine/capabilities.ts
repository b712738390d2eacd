export const MAX_BODY_BYTES = 100 * 2 ** 20

/** What the engine tells clients that it supports. */
export const FEATURES = {
  supports_preview_metadata: true,
  max_upload_size: MAX_BODY_BYTES,
  node_replacements: true,
  assets: false,
}
