import { outputFiles } from '@/api/outputFiles'
import { widgetKinds } from '@/canvas/widgets/kinds'
import { jsonField } from '@/canvas/widgets/simple'
import { editorKind } from '@/ui/widgets/editors'
import { showingResult } from '@/ui/widgets/resultStill'
import { outputOf } from '@/ui/widgets/surroundings'
import { colourKind } from './colourKind'

/** In the properties panel and the outline, these values are typed as JSON. */
const typable = { field: jsonField }

export function install(): void {
  const comparison = editorKind(
    () => import('./ComparisonView.vue'),
    showingResult((node) => outputFiles(outputOf(node)).at(-1)),
  )
  widgetKinds
    .set('color', colourKind)
    .set(
      'colors',
      editorKind(() => import('./PaletteEditor.vue'), typable),
    )
    .set(
      'bounding_box',
      editorKind(() => import('./CropEditor.vue'), typable),
    )
    .set(
      'bounding_boxes',
      editorKind(() => import('./BoxesEditor.vue'), typable),
    )
    .set(
      'curve',
      editorKind(() => import('./CurveEditor.vue'), typable),
    )
    .set(
      'range',
      editorKind(() => import('./RangeEditor.vue'), typable),
    )
    .set('imagecompare', comparison)
}
