const slot = (name, type, rest = {}) => ({ name, type, link: null, ...rest })
const output = (type, links = null) => ({ name: type, type, links })

/** A loader that feeds a group of a reroute, a Primitive and a sampler, which feeds a save node. */
export const withGroupNode = (type = 'workflow>Paint') => ({
  nodes: [
    { id: 1, type: 'Loader', outputs: [output('MODEL', [1]), output('CLIP')] },
    {
      id: 2,
      type,
      inputs: [slot('base', 'MODEL', { link: 1 })],
      outputs: [output('IMAGE', [2])],
      widgets_values: [33, 'fixed', 99, 'increment', 'heun'],
    },
    { id: 3, type: 'Save', inputs: [slot('images', 'IMAGE', { link: 2 })] },
  ],
  links: [
    [1, 1, 0, 2, 0, 'MODEL'],
    [2, 2, 0, 3, 0, 'IMAGE'],
  ],
  extra: {
    groupNodes: {
      Paint: {
        nodes: [
          { type: 'Reroute', inputs: [slot('', '*')], outputs: [output('*')] },
          { type: 'PrimitiveNode', outputs: [output('INT')], widgets_values: [20, 'fixed'] },
          {
            type: 'Sampler',
            inputs: [slot('model', 'MODEL'), slot('steps', 'INT', { widget: { name: 'steps' } })],
            outputs: [output('IMAGE')],
            widgets_values: [0, 'randomize', 20, 'euler'],
          },
        ],
        links: [
          [null, 0, 0, 0, 1, 'MODEL'],
          [0, 0, 2, 0, 5, 'MODEL'],
          [1, 0, 2, 1, 6, 'INT'],
        ],
        external: [],
        config: {
          0: { input: { MODEL: { name: 'base' } } },
          2: { input: { sampler_name: { visible: false } } },
        },
      },
    },
  },
})
