// Old versions of Node must be able to parse this file, so it keeps to old syntax.
const [major, minor] = process.versions.node.split('.').map(Number)

if (major < 20 || (major === 20 && minor < 19)) {
  console.error(`Weft needs Node 20.19 or newer, and this is Node ${process.versions.node}.`)
  process.exit(1)
}
