import { asText } from './asText'
import {
  anything,
  boolean,
  exactInt,
  float,
  lazy,
  MATCH_TYPE,
  matching,
  string,
  type Input,
} from './inputs'
import { defineNode, type NodeType } from './NodeType'

const INT64 = { min: -(2 ** 63), max: 2 ** 63 }
const multiline = string({ multiline: true })

const primitive = (title: string, description: string, value: Input): NodeType =>
  defineNode({
    title,
    category: 'utilities/primitive',
    description,
    inputs: { value },
    outputs: [{ type: String(value.spec[0]) }],
    run: (values) => [values.value],
  })

export const PrimitiveBoolean = primitive('Boolean', 'Holds true or false.', boolean())

export const PrimitiveInt = primitive(
  'Int',
  'Holds a whole number.',
  exactInt({ ...INT64, control_after_generate: 'fixed' }),
)

export const PrimitiveFloat = primitive('Float', 'Holds a number.', float({ ...INT64, step: 0.1 }))

export const PrimitiveStringMultiline = primitive('Input Text', 'Holds text.', multiline)

export const StringConcatenate = defineNode({
  title: 'Concatenate Text',
  category: 'text',
  description: 'Joins two texts, with the delimiter between them.',
  inputs: {
    string_a: multiline,
    string_b: multiline,
    delimiter: string({ default: '', multiline: false }),
  },
  outputs: [{ type: 'STRING' }],
  run: ({ string_a, string_b, delimiter }) => [string_a + delimiter + string_b],
})

const branch = (when: boolean): Input =>
  lazy(matching('switch', anything()), (earlier) => earlier.switch === when)

export const ComfySwitchNode = defineNode({
  title: 'If/Else Switch',
  category: 'utilities/logic',
  description: 'Passes on one of two values. The nodes behind the other one do not run.',
  inputs: { switch: boolean(), on_false: branch(false), on_true: branch(true) },
  outputs: [{ type: MATCH_TYPE, name: 'output', matches: 'switch' }],
  run: (values) => [values.switch ? values.on_true : values.on_false],
})

export const PreviewAny = defineNode({
  title: 'Preview as Text',
  category: 'utilities',
  description: 'Shows any value as text.',
  inputs: { source: anything() },
  outputs: [{ type: 'STRING' }],
  isOutput: true,
  run({ source }, { show }) {
    const text = asText(source)
    show({ text: [text] })
    return [text]
  },
})
