import { shallowRef } from 'vue'
import { DEFAULT_SETTINGS, type ToolSettings } from '@/ui/painting/tools'

/** All Painter nodes share one brush. */
export const brush = shallowRef<ToolSettings>({ ...DEFAULT_SETTINGS, size: 20 })
