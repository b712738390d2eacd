import { widgetKinds } from '@/canvas/widgets/kinds'
import { editorKind } from '@/ui/widgets/editors'
import { showingResult } from '@/ui/widgets/resultStill'
import { pictureFileOf } from '@/ui/widgets/surroundings'
import { unsent } from './unsentPaintings'

export { pendingUpload } from './unsentPaintings'

export function install(): void {
  const load = () => import('./PainterEditor.vue')
  widgetKinds.set('painter', editorKind(load, showingResult(pictureFileOf)))
  addEventListener('beforeunload', (event) => unsent.size > 0 && event.preventDefault())
}
