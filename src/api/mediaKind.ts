/** How a file is shown. A `model` is any 3D file, also of a format that the viewer lacks. */
export type MediaKind = 'image' | 'video' | 'audio' | 'model' | 'text' | 'other'

export const EXTENSIONS: Record<Exclude<MediaKind, 'other'>, string[]> = {
  image: ['png', 'apng', 'jpg', 'jpeg', 'webp', 'gif', 'avif', 'bmp', 'svg'],
  video: ['mp4', 'm4v', 'webm', 'mov', 'mkv', 'ogv', 'avi'],
  audio: ['wav', 'mp3', 'flac', 'ogg', 'oga', 'opus', 'm4a', 'aac'],
  model: ['glb', 'gltf', 'obj', 'fbx', 'stl', 'ply', 'splat', 'ksplat', 'spz', 'usdz'],
  text: ['txt', 'md', 'markdown', 'json', 'csv', 'srt', 'vtt', 'log', 'yaml', 'yml'],
}

/** The node type that loads each kind of file. */
export const LOADERS: Partial<Record<MediaKind, string>> = {
  image: 'LoadImage',
  video: 'LoadVideo',
  audio: 'LoadAudio',
  model: 'Load3D',
}

const KINDS = new Map(
  Object.entries(EXTENSIONS).flatMap(([kind, extensions]) =>
    extensions.map((extension) => [extension, kind as MediaKind]),
  ),
)

/** In lower case and without the dot; empty if there is none. */
export const extensionOf = (filename: string): string =>
  /\.([^./\\]+)$/.exec(filename)?.[1].toLowerCase() ?? ''

export function mediaKindOf({ filename }: { filename: string }): MediaKind {
  return KINDS.get(extensionOf(filename)) ?? 'other'
}
