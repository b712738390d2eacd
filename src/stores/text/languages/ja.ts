// One module for each language, so that it loads in one request.
export default import.meta.glob(['../../../../locales/ja/*.json', '!**/cli.json'], {
  eager: true,
  import: 'default',
})
