// One module for each language, so that it loads in one request.
export default import.meta.glob(['../../../../locales/zh/*.json', '!**/cli.json'], {
  eager: true,
  import: 'default',
})
