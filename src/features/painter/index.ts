import { widgetKinds } from '@/canvas/widgets/kinds'
import { editorKind } from '@/ui/widgets/editors'

export function install(): void {
  const load = () => import('./PainterEditor.vue')
  widgetKinds.set('painter', editorKind(load, { showsResults: true }))
}
