import { expose } from 'comlink'
import { evaluate } from './evaluate'

const evaluator = { ready: (): void => {}, evaluate }
export type Evaluator = typeof evaluator

expose(evaluator)
