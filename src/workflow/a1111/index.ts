export { type RebuiltPrompt, promptFromParameters } from './promptFromParameters'
