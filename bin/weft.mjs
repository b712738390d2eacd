#!/usr/bin/env node
import { existsSync } from 'fs'
import './checkNode.mjs'

const command = new URL('../lib/cli.js', import.meta.url)

if (!existsSync(command)) {
  console.error('Weft is not built yet. Run "npm run build" in its folder.')
  process.exit(1)
}
import(command.href)
