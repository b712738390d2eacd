/** Importing this gives the model and the nodes their hosts in Node, where there is no editor. */
import { provideGraphHost } from '@/graph/host'
import { provideNodeHost } from '@/nodes/host'

provideGraphHost({ isWidgetAtFault: () => false })

provideNodeHost({
  app: undefined,
  nodeCreated: () => {},
  chooseFile: () => {},
  chooseResources: () => {},
  captures: {},
  fetchOptions: () => Promise.resolve([]),
  pendingUpload: () => undefined,
  controlMode: () => 'after',
})
