import { fileURLToPath } from 'node:url'

const folder = (name) => fileURLToPath(new URL(name, import.meta.url))

/** The `paths` of tsconfig.json, for the tools that do not read it. */
export const alias = { '@': folder('src'), '@locales': folder('locales') }
