import { encodePng, type Rgba } from './png'

onmessage = ({ data }: MessageEvent<Rgba>) => void encodePng(data).then(postMessage, reportError)
