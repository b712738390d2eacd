import type { MediaKind } from '@/api/mediaKind'

export const MEDIA_ICONS: Record<MediaKind, string> = {
  image: 'pi-image',
  video: 'pi-video',
  audio: 'pi-volume-up',
  model: 'pi-box',
  text: 'pi-align-left',
  other: 'pi-file',
}
