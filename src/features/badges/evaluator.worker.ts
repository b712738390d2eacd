import { evaluate } from './evaluate'

addEventListener('message', async ({ data }: MessageEvent<[source: string, inputs: object]>) =>
  postMessage(await evaluate(...data)),
)
postMessage('ready')
