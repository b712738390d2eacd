import { useEditor } from '@/stores/editor'
import type { ComfyApp } from '@/app/ComfyApp'

export const app = useEditor().app as ComfyApp
export const { api, canvas, graph } = app
