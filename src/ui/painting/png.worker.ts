import { expose } from 'comlink'
import { encodePng } from './png'

expose(encodePng)
