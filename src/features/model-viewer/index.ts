import { widgetKinds } from '@/canvas/widgets/kinds'
import { nodeHost } from '@/nodes'
import { t } from '@/stores/text/i18n'
import { VIEWPORT_TYPE } from '@/stores/results/nodeMedia'
import { useSettings } from '@/stores/settings/settings'
import { paintPoster } from '@/ui/media/paintPoster'
import { editorKind } from '@/ui/widgets/editors'

function defineSettings(): void {
  const { define } = useSettings()
  define({
    id: 'Comfy.Load3D.CameraType',
    section: 'nodes/3d',
    name: () => t('media.view.cameraType'),
    type: 'combo',
    defaultValue: 'perspective',
    options: [
      { value: 'perspective', text: () => t('media.view.perspective') },
      { value: 'orthographic', text: () => t('media.view.orthographic') },
    ],
  })
  define({
    id: 'Comfy.Load3D.LightIntensity',
    section: 'nodes/3d',
    name: () => t('media.view.light'),
    type: 'slider',
    defaultValue: 3,
    attrs: { min: 0, max: 10, step: 0.5 },
  })
  define({
    id: 'Comfy.Load3D.BackgroundColor',
    section: 'nodes/3d',
    name: () => t('media.view.backgroundColor'),
    type: 'color',
    defaultValue: '282828',
  })
  define({
    id: 'Comfy.Load3D.ShowGrid',
    section: 'nodes/3d',
    name: () => t('media.view.showGrid'),
    type: 'boolean',
    defaultValue: true,
  })
}

export function install(): void {
  defineSettings()
  const look = { staysMounted: true, paint: paintPoster, paintsWhenSmall: true }
  widgetKinds.set(
    VIEWPORT_TYPE,
    editorKind(() => import('./NodeViewport.vue'), look),
  )
  nodeHost.captures[VIEWPORT_TYPE] = async (...args) =>
    (await import('./capture')).viewportState(...args)
}
