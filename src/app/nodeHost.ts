import type { NodeHost } from '@/nodes'
import type { ComfyApp } from './ComfyApp'

export function appForNodes(app: ComfyApp): Pick<NodeHost, 'app' | 'nodeCreated' | 'fetchOptions'> {
  const { api, hooks } = app
  return {
    app,
    nodeCreated: (node) => void hooks.call('nodeCreated', node),
    async fetchOptions(route) {
      const response = await (route.startsWith('/internal/')
        ? fetch(api.fileURL(route))
        : api.fetchApi(route))
      return response.json()
    },
  }
}
