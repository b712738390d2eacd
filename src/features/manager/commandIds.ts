export const OPEN_MANAGER = 'Comfy.OpenManagerDialog'
