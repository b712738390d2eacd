export { version as WEFT_VERSION } from '../../../package.json'
