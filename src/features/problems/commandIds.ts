import { PROBLEMS_TAB } from '@/stores/editing/problems'

export const TOGGLE_PANEL = `Workspace.ToggleBottomPanelTab.${PROBLEMS_TAB}`
export const FIX_ALL = 'Weft.FixProblems'
export const SHOW_REPORT = 'Weft.ShowProblemReport'
